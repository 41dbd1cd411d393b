package report

// mostDowntimes is how many sites of each level are listed.
const mostDowntimes = 100

// availabilityTables returns a table for each level. There is none without lengths.
func (c *contents) availabilityTables() (tables []table) {
	a := c.availability
	if !a.HasLengths {
		return nil
	}
	compares := a.Compares()
	for _, list := range a.Lists(mostDowntimes) {
		t := table{header: []string{list.Title, a.Heading(), "Available"}, class: "downtimes"}
		if compares {
			t.header = append(t.header, "Today", "Available")
		}
		for _, site := range list.Sites {
			cells := []string{
				site.Design.Text(), site.Design.PercentText(), site.Today.Text(), site.Today.PercentText(),
			}
			t.rows = append(t.rows, row{name: site.Name, remark: site.Remark(), cells: cells[:len(t.header)-1]})
		}
		tables = append(tables, t)
	}
	return tables
}
