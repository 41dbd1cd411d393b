package solver

import (
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Streets lists the named streets that some links run along, in their order and each once.
func (n *Names) Streets(links []int) (streets []string) {
	isListed := map[string]bool{"": true}
	for _, link := range links {
		if name := n.street(link); !isListed[name] {
			isListed[name] = true
			streets = append(streets, name)
		}
	}
	return streets
}

// street returns a link's label or, for a street, else its road number. A drop has neither.
func (n *Names) street(i int) string {
	switch link := &n.scenario.Links[i]; {
	case link.Kind == Drop:
		return ""
	case link.Kind == Street && link.Label == "":
		return link.Data.text("ref")
	default:
		return link.Label
	}
}

// Way says what kind of street a link is, for want of a name: "Service road" or "Unnamed street".
func (n *Names) Way(i int) string {
	switch highway := n.scenario.Links[i].Data.text("highway"); highway {
	case "service":
		return "Service road"
	case "track":
		return "Track"
	case "pedestrian", "footway", "path", "cycleway", "bridleway", "steps":
		return "Path"
	default:
		if strings.HasSuffix(highway, "_link") {
			return "Slip road"
		}
		return "Unnamed street"
	}
}

// text returns the value of a field, or "" if that is no string.
func (f Fields) text(name string) string {
	for _, field := range f {
		if field.Name == name {
			text, _ := jsontext.AppendUnquote(nil, field.Value)
			return string(text)
		}
	}
	return ""
}
