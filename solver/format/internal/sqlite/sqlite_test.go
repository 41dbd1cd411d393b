//go:build !js

package sqlite

import (
	"bytes"
	"database/sql"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	_ "modernc.org/sqlite" // the judge
)

// judge opens a file in SQLite itself.
func judge(t *testing.T, data []byte) (db *sql.DB, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "a.db")
	must(t, os.WriteFile(path, data, 0o600))
	db, err := sql.Open("sqlite", path+"?_pragma=synchronous(off)")
	must(t, err)
	db.SetMaxOpenConns(1)
	t.Cleanup(func() { must(t, db.Close()) })
	return db, path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func query(t *testing.T, db *sql.DB, statement string) (all [][]any) {
	t.Helper()
	rows, err := db.QueryContext(t.Context(), statement)
	must(t, err)
	defer func() { must(t, rows.Close()) }()
	columns, err := rows.Columns()
	must(t, err)
	for rows.Next() {
		values, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range values {
			targets[i] = &values[i]
		}
		must(t, rows.Scan(targets...))
		all = append(all, values)
	}
	must(t, rows.Err())
	return all
}

// madeBy returns the file that SQLite makes by a script.
func madeBy(t *testing.T, script string) (*sql.DB, []byte) {
	t.Helper()
	db, path := judge(t, nil)
	_, err := db.ExecContext(t.Context(), script+"; PRAGMA wal_checkpoint")
	must(t, err)
	data, err := os.ReadFile(path)
	must(t, err)
	return db, data
}

// expectSameRows holds our reading of the table t against SQLite's.
func expectSameRows(t *testing.T, db *sql.DB, data []byte) *Database {
	t.Helper()
	d, err := Open(t.Context(), data)
	must(t, err)
	table, whyNot := d.Table("T")
	if table == nil {
		t.Fatal(whyNot)
	}
	selected := "rowid"
	for _, column := range table.Columns {
		selected += ", t." + Quote(column.Name)
	}
	want := query(t, db, "SELECT "+selected+" FROM t ORDER BY rowid")
	var got [][]any
	must(t, d.Read(table, func(key int64, values []any) { got = append(got, append([]any{key}, values...)) }))
	columns := len(query(t, db, "PRAGMA table_xinfo(t)"))
	if len(want) == 0 || !reflect.DeepEqual(got, want) || len(table.Columns)+len(table.Computed) != columns {
		t.Errorf("under %v got %.300v,\nwant %.300v", table.Columns, fmt.Sprint(got), fmt.Sprint(want))
	}
	return d
}

func TestWeReadEveryPageSizeAndEncoding(t *testing.T) {
	encodings := []string{"UTF-8", "UTF-16le", "UTF-16be"}
	for i := range 8 {
		size, encoding := 512<<i, encodings[i%len(encodings)]
		t.Run(fmt.Sprint(size, encoding), func(t *testing.T) {
			db, data := madeBy(t, fmt.Sprintf(`PRAGMA page_size=%d; PRAGMA encoding='%s'; PRAGMA auto_vacuum=%d;
				CREATE TABLE t (id INTEGER PRIMARY KEY, whole, real, text, bytes);
				WITH RECURSIVE n(i) AS (SELECT -100 UNION ALL SELECT i+1 FROM n WHERE i < 500)
				INSERT INTO t SELECT i*abs(i)*i*i*99991, (i%%3-1) << (i%%64), i/7.0,
					'Łódź 𝔸' || printf('%%.*c', (i*i*i*i) %% 3001, 'x'), zeroblob(iif(i%%50, 1, %[1]d*2 + i)) FROM n;
				DELETE FROM t WHERE id %% 7 = 0`, size, encoding, i%2))
			if d := expectSameRows(t, db, data); d.pageSize != size || (d.textOrder == nil) != (encoding == "UTF-8") {
				t.Errorf("the file has pages of %d, and %v", d.pageSize, d.textOrder)
			}
		})
	}
}

func TestWeReadEveryKindOfDefinition(t *testing.T) {
	for _, script := range []string{
		"CREATE TABLE \"t\" /* (a, */ (\"a \"\"(,\" TEXT, -- b, c\n [d e] DECIMAL(9, 2), `primary` INT, 'ü' INTEGER " +
			"CHECK (1 IN (1, 2)) NOT NULL PRIMARY KEY); INSERT INTO t VALUES ('x', 1.5, 2, 7)",
		"CREATE TABLE t (a, b integer, CONSTRAINT k PRIMARY KEY (\"B\" DESC), UNIQUE (a)); INSERT INTO t VALUES (1, 7)",
		"CREATE TABLE t (a INTEGER PRIMARY KEY DESC); INSERT INTO t VALUES (7)",
		"CREATE TABLE t (a INT PRIMARY KEY); INSERT INTO t VALUES (7)",
		"CREATE TABLE t (a INTEGER(8) PRIMARY KEY); INSERT INTO t VALUES (7)",
		"CREATE TABLE t (a INTEGER, b INTEGER, PRIMARY KEY (a, b)) STRICT; INSERT INTO t VALUES (7, 8)",
		"CREATE TABLE t (a, v AS (a+1), s INT GENERATED ALWAYS AS (a+2) STORED, z); INSERT INTO t VALUES (1, 9)",
		"CREATE TABLE t AS SELECT 1 AS a, 'x' AS [b,c]",
		`CREATE TABLE t (a, gone); INSERT INTO t VALUES (1, 2); ALTER TABLE t DROP gone; ALTER TABLE t ADD b;
			ALTER TABLE t ADD c TEXT DEFAULT 'it''s'; ALTER TABLE t ADD d REAL NOT NULL DEFAULT -1.5e-3;
			ALTER TABLE t ADD e INT DEFAULT (+4); ALTER TABLE t ADD f INT DEFAULT '5';
			ALTER TABLE t ADD g TEXT DEFAULT 6;
			ALTER TABLE t ADD h DEFAULT TRUE; ALTER TABLE t ADD i DEFAULT NULL; INSERT INTO t (a, c) VALUES (2, NULL)`,
		"PRAGMA journal_mode=WAL; CREATE TABLE t (a); INSERT INTO t VALUES (1)",
	} {
		db, data := madeBy(t, script)
		if d := expectSameRows(t, db, data); d.UsesLog != strings.Contains(script, "WAL") {
			t.Errorf("%s: UsesLog is %v", script, d.UsesLog)
		}
	}
}

func TestWhatCannotBeReadHasAReason(t *testing.T) {
	_, data := madeBy(t, `CREATE TABLE a (x PRIMARY KEY) WITHOUT ROWID; CREATE VIEW b AS SELECT 1;
		CREATE VIRTUAL TABLE c USING rtree(id, west, east)`)
	d, err := Open(t.Context(), data)
	must(t, err)
	for name, want := range map[string]string{"a": "WITHOUT ROWID", "b": "view", "c": "virtual", "d": "missing"} {
		if table, whyNot := d.Table(name); table != nil || !strings.Contains(whyNot, want) {
			t.Errorf("%s: got %v, %q", name, table, whyNot)
		}
	}
}

func TestSQLiteReadsWhatWeWrite(t *testing.T) {
	wholes := []int64{0, 1, -1, 127, 128, -128, -129, 1 << 23, 1 << 31, 1 << 47, math.MaxInt64, math.MinInt64}
	for _, c := range []struct{ rows, textBytes, columns int }{
		{1, 0, 0}, {150, 3990, 0}, {mostChildren, 3000, 0}, {mostChildren + 1, 3000, 0}, {2*mostChildren + 1, 3000, 0},
		{40, 8140, 0}, {3, 100_000, 0}, {5, 0, 123}, {5, 0, 1990}, {20_000, 0, 0},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			columns := "id INTEGER PRIMARY KEY, whole, real, text"
			for i := range c.columns {
				columns += fmt.Sprint(", column_", i)
			}
			f := NewFile()
			rows := f.Create("t", columns)
			for i := range c.rows {
				values := []any{nil, wholes[i%len(wholes)], float64(i) + 0.5, strings.Repeat("x", c.textBytes+i%150)}
				rows.Add(int64(i-2)<<(i/10_000*40), append(values, make([]any, c.columns)...)...)
			}
			names := f.Create("names", "a TEXT PRIMARY KEY, b TEXT, UNIQUE (b, a)", []int{0}, []int{1, 0})
			names.Add(1, "z", "y")
			names.Add(2, "a", "z")
			names.Add(3, "m", nil)
			f.Create("empty", columns)
			var file bytes.Buffer
			must(t, f.Finish(&file, "TEST", 3))
			db, _ := judge(t, file.Bytes())
			got := fmt.Sprint(query(t, db, "PRAGMA integrity_check"), query(t, db, "SELECT count(*), max(real) FROM t"))
			if want := fmt.Sprintf("[[ok]] [[%d %v]]", c.rows, float64(c.rows)-0.5); got != want {
				t.Fatalf("got %.300s, want %s", got, want)
			}
			for i, row := range query(t, db, "SELECT whole FROM t") {
				if row[0] != wholes[i%len(wholes)] {
					t.Fatalf("row %d has %v", i, row[0])
				}
			}
			expectSameRows(t, db, file.Bytes())
		})
	}
}
