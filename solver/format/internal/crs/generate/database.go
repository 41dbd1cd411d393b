//go:build !js

package main

import (
	"cmp"
	"database/sql"
	"errors"
	"slices"
	"strings"

	_ "modernc.org/sqlite"
)

// A database is what is needed of PROJ's. Systems go by their numbers, and datums by their codes.
type database struct {
	datumOf map[string]string
	aliases map[string]string   // numbers that stand for the same map as another
	names   map[string][]string // of each datum
	shifts  map[string][]transformation
}

// views treat a datum with another prime meridian, such as NTF (Paris), as its Greenwich twin.
const views = `
WITH datums AS MATERIALIZED (
	SELECT d.auth_name, d.code, d.name, d.deprecated, coalesce(twin.code, d.code) AS datum
	FROM geodetic_datum d LEFT JOIN geodetic_datum twin
		ON d.prime_meridian_code != 8901 AND twin.prime_meridian_code = 8901 AND twin.auth_name = 'EPSG'
		AND NOT twin.deprecated AND twin.name = substr(d.name, 1, instr(d.name, ' (') - 1)
	WHERE d.auth_name IN ('EPSG', 'ESRI')
), bases AS MATERIALIZED (
	SELECT g.auth_name, g.code, g.name, g.deprecated, d.datum
	FROM geodetic_crs g JOIN datums d ON d.auth_name = g.datum_auth_name AND d.code = g.datum_code
	WHERE g.auth_name = 'EPSG' OR g.auth_name = 'ESRI' AND g.code > 32767
) `

const systemsQuery = views + `
SELECT code, datum FROM bases UNION ALL
SELECT p.code, b.datum
FROM projected_crs p JOIN bases b ON b.auth_name = p.geodetic_crs_auth_name AND b.code = p.geodetic_crs_code
WHERE p.auth_name = 'EPSG' OR p.auth_name = 'ESRI' AND p.code > 32767`

// aliasesQuery finds the flat map under a system with heights, the EPSG's number for one of ESRI's, and the heir
// of a withdrawn number. An heir with another grid is left out: a file could mean either.
const aliasesQuery = `
SELECT code, horiz_crs_code FROM compound_crs WHERE auth_name = 'EPSG' AND NOT deprecated
UNION ALL
SELECT tall.code, min(flat.code) FROM geodetic_crs tall JOIN geodetic_crs flat USING (auth_name, datum_code, name)
WHERE auth_name = 'EPSG' AND tall.type = 'geographic 3D' AND flat.type = 'geographic 2D' AND NOT flat.deprecated
GROUP BY tall.code
UNION ALL
SELECT c.code, min(a.code) FROM crs_view c JOIN alias_name a ON a.alt_name = c.name AND a.table_name = c.table_name
WHERE c.auth_name = 'ESRI' AND c.code > 32767 AND c.deprecated AND a.source = 'ESRI' AND a.auth_name = 'EPSG'
GROUP BY c.code
UNION ALL
SELECT old.code, min(heir.code) FROM deprecation d
JOIN projected_crs old ON old.auth_name = d.deprecated_auth_name AND old.code = d.deprecated_code
JOIN projected_crs heir ON heir.auth_name = d.replacement_auth_name AND heir.code = d.replacement_code
JOIN axis a ON a.coordinate_system_code = old.coordinate_system_code AND a.orientation = 'east'
JOIN axis b ON b.coordinate_system_code = heir.coordinate_system_code AND b.orientation = 'east'
WHERE old.auth_name = 'EPSG' GROUP BY old.code
HAVING count(DISTINCT heir.code) = 1 AND old.conversion_code = heir.conversion_code AND a.uom_code = b.uom_code`

// namesQuery lists names in the order in which they claim a datum.
const namesQuery = views + `
SELECT datum, name FROM (
	SELECT datum, name, 2 * deprecated + (auth_name = 'ESRI') AS rank FROM datums UNION ALL
	SELECT d.datum, a.alt_name, 2 * d.deprecated FROM alias_name a JOIN datums d USING (auth_name, code)
	WHERE a.table_name = 'geodetic_datum' AND a.source != 'EPSG' UNION ALL
	SELECT datum, name, 4 FROM bases WHERE auth_name = 'EPSG' AND NOT deprecated AND length(name) < 12
) ORDER BY rank, datum, name`

func readDatabase(path string) (_ *database, err error) {
	file, err := sql.Open("sqlite", "file:"+path+"?mode=ro")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	db := &database{
		datumOf: map[string]string{}, aliases: map[string]string{},
		names: map[string][]string{}, shifts: map[string][]transformation{},
	}
	var key, value string
	claimed := map[string]bool{}
	addName := func() {
		name := strings.TrimSuffix(strings.ReplaceAll(strings.TrimPrefix(value, "D_"), "_", " "), " ensemble")
		if letters := strings.ToLower(punctuation.Replace(name)); !claimed[letters] {
			claimed[letters] = true
			db.names[key] = append(db.names[key], name)
			slices.Sort(db.names[key])
		}
	}
	return db, cmp.Or(
		eachRow(file, systemsQuery, func() { db.datumOf[key] = value }, &key, &value),
		eachRow(file, aliasesQuery, func() { db.aliases[key] = value }, &key, &value),
		eachRow(file, namesQuery, addName, &key, &value),
		db.readShifts(file),
	)
}

var punctuation = strings.NewReplacer(" ", "", "(", "", ")", "", "-", "", "/", "", ".", "", "'", "")

// eachRow scans each row of a query into cells, and then calls visit.
func eachRow(file *sql.DB, query string, visit func(), cells ...any) error {
	rows, err := file.Query(query)
	if err != nil {
		return err
	}
	defer rows.Close() //nolint:errcheck // rows.Err reports it
	for rows.Next() {
		if err := rows.Scan(cells...); err != nil {
			return err
		}
		visit()
	}
	return rows.Err()
}
