package report

// mostDowntimes is how many sites of each level are listed.
const mostDowntimes = 100

// availabilityTables returns a table for each level. There is none without lengths.
func (c *contents) availabilityTables() (tables []table) {
	a := c.availability
	if !a.HasLengths {
		return nil
	}
	columns := []string{a.Heading()}
	if a.Compares() {
		columns = append(columns, "Today")
	}
	for _, list := range a.Lists(mostDowntimes) {
		t := table{header: append([]string{list.Title}, columns...)}
		for _, site := range list.Sites {
			t.rows = append(t.rows, row{
				name: site.Name, remark: site.Remark(),
				cells:  []string{site.Design.Text(), site.Today.Text()}[:len(columns)],
				shares: []string{site.Design.PercentText(), site.Today.PercentText()},
			})
		}
		tables = append(tables, t)
	}
	return tables
}
