package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

const (
	yesWords = "yes,y,true,t,1,x,✓,✔,ja,j,oui,sí,si,sim,tak,ano,да,wahr,vrai"
	noWords  = "no,n,false,f,0,nein,non,nee,nej,nei,não,nie,ne,нет,falsch,faux"
)

// spellings lists the words for each meaning under a role. The first is the meaning's own name.
var spellings = map[Role][]string{
	Level: {
		"optional,0,level 0,none,steiner,junction,may be used,optionnel,facultatif," + noWords,
		"connected,1,level 1,connect,required,terminal,single,unprotected,standard,verbunden,connecté," + yesWords,
		"protected,2,level 2,protect,redundant,dual,ring,critical,resilient,dual homed,geschützt,protégé",
	},
	Status: {
		"candidate,new,planned,proposed,possible,option,optional,potential,future,geplant,neu,kandidat,candidat,prévu",
		"built,existing,exists,installed,in service,in use,live,lit,dark,active,inactive,operational,as built," +
			"connected,bestand,gebaut,vorhanden,in betrieb,en service",
		"required,mandatory,committed,forced,must,fixed,must build,under construction,provisioning," +
			"pflicht,im bau,obligatoire",
		"excluded,exclude,forbidden,banned,blocked,unavailable,rejected,decommissioned,decommissioning," +
			"deprovisioning,retired,abandoned,cancelled,ausgeschlossen,gesperrt,stillgelegt,exclu",
	},
	CostFrom:  {"typed", "length", "estimate"},
	Suggested: {noWords, yesWords},
	Hub:       {noWords, yesWords + ",hub"},
}

// WordRoles are those whose values the user can map.
var WordRoles = []Role{Level, Status, Hub}

// yesUnder gives the status that a yes means under a header. A no means candidate.
var yesUnder = map[string]string{
	"built": "built", "isbuilt": "built", "alreadybuilt": "built", "installed": "built",
	"required": "required", "mandatory": "required", "mustbuild": "required", "committed": "required",
	"excluded": "excluded", "exclude": "excluded", "forbidden": "excluded",
}

var statusHeaders = slices.Sorted(maps.Keys(yesUnder))

// Meanings returns what a word under a role can mean.
func Meanings(role Role) (meanings []string) {
	for _, list := range spellings[role] {
		name, _, _ := strings.Cut(list, ",")
		meanings = append(meanings, name)
	}
	return meanings
}

// MeaningOf returns what a word means under a role whatever the header, or "".
func MeaningOf(role Role, word string) string {
	for i, list := range spellings[role] {
		if isListed(list, word) {
			return Meanings(role)[i]
		}
	}
	return ""
}

// IsNeeded reports whether a word is a level above 0. A site that has one is never skipped.
func IsNeeded(word string) bool {
	meaning := MeaningOf(Level, word)
	return meaning != "" && meaning != Meanings(Level)[0]
}

// IsYesOrNo reports whether a cell holds one of those, in any of its spellings.
func IsYesOrNo(c Cell) bool { return isListed(yesWords, c.Text) || isListed(noWords, c.Text) }

// isListed takes "In-Service", "inService" and "2.0" for "in service" and "2".
func isListed(list, word string) bool {
	spelt := Fold(strings.NewReplacer("-", " ", "_", " ").Replace(word))
	whole, fraction, found := strings.Cut(strings.Replace(spelt, ",", ".", 1), ".")
	if found && strings.Trim(fraction, "0") == "" {
		spelt = whole
	}
	if strings.Contains(spelt, ",") || strings.HasPrefix(word, "-") {
		return false
	}
	return strings.Contains(","+strings.ReplaceAll(list, " ", "")+",", ","+strings.ReplaceAll(spelt, " ", "")+",")
}

// Words reads a column of words, such as levels.
type Words struct {
	role   Role
	chosen map[string]string // by the user, for folded words
	known  map[string]string
	// Yes and No are what those words mean under this header, if it is a question.
	Yes, No string
	// AboutProtection says that under this header a 1 could be a level or a yes.
	AboutProtection bool
}

// WordsUnder prepares to read a column as a role.
func (t *Table) WordsUnder(role Role, column int) *Words {
	w := &Words{role: role, chosen: map[string]string{}, known: map[string]string{}}
	for word, meaning := range t.Choices.Values[string(role)] {
		w.chosen[Fold(word)] = MeaningOf(role, meaning)
	}
	if column < 0 {
		return w
	}
	header := bareWords(t.Header[column])
	switch yes := yesUnder[strings.Join(header, "")]; {
	case role == Status && (yes != "" || hasAny(header, existingWords)):
		w.Yes, w.No = cmp.Or(yes, "built"), "candidate"
	case role == Level && hasAny(header, protectionWords):
		w.AboutProtection = true
		// Figures are levels where there is a 2, and under a noun: "protected" is a question, and "protection" is not.
		twos, all := t.Count(column, func(c Cell) bool { return c.Text[0] == '2' })
		figures, _ := t.Count(column, IsNumeric)
		isNoun := hasAny(header, "protection level") && !hasAny(header, "required needed needs")
		if twos == 0 && (figures < all || !isNoun) {
			w.Yes, w.No = "protected", "connected"
		}
	case role == Status: // a yes may stand under any header that the user has mapped
		if answers, all := t.Count(column, IsYesOrNo); answers == all && t.IsChosen(Status) {
			w.No = "candidate"
		}
	}
	return w
}

// Of returns what a cell means. That is "" if it says nothing, and then known is true, or nothing that is known.
func (w *Words) Of(cell Cell) (meaning string, known bool) {
	meaning, seen := w.known[cell.Text]
	if !seen {
		meaning = w.lookUp(cell)
		w.known[cell.Text] = meaning
	}
	return meaning, meaning != "" || IsMissing(cell)
}

func (w *Words) lookUp(cell Cell) string {
	if meaning, chosen := w.chosen[Fold(cell.Text)]; chosen {
		return meaning
	}
	switch {
	case w.Yes != "" && isListed(yesWords, cell.Text):
		return w.Yes
	case w.No != "" && (isListed(noWords, cell.Text) || IsMissing(cell)):
		return w.No
	case cell.Text == "":
		return ""
	}
	return MeaningOf(w.role, cell.Text)
}

// A Word is one value of a column, and how many rows have it.
type Word struct {
	Text, Means string
	Rows        int
}

// Tally returns the first 50 different words under a role.
func (t *Table) Tally(role Role) (tally []Word) {
	const most = 50
	if !t.Takes(role) {
		return nil
	}
	words := t.WordsUnder(role, t.Column(role))
	at := map[string]int{}
	for i := range t.Rows {
		cell := t.Rows[i].At(t.Column(role))
		if _, seen := at[cell.Text]; !seen && len(tally) < most {
			meaning, known := words.Of(cell)
			if known && meaning == "" {
				meaning = Meanings(role)[0]
			}
			at[cell.Text] = len(tally)
			tally = append(tally, Word{Text: cell.Text, Means: meaning})
		}
		if n, seen := at[cell.Text]; seen {
			tally[n].Rows++
		}
	}
	return tally
}
