package crs

import "testing"

func TestOurWKTStatesEverySystem(t *testing.T) {
	methods := map[string]bool{}
	for _, e := range table().entries {
		s, err := e.system()
		if err != nil || s.IsLocal() {
			continue
		}
		root, _, err := readNode(s.WKT(), 0)
		if err != nil {
			t.Fatalf("%s: %v", s.WKT(), err)
		}
		var stated *System // by its figures alone, without the help of its code
		d, err := readWKT(root, nil)
		if err == nil {
			stated, err = d.system()
		}
		if err != nil || s.fits(s) && !stated.fits(s) || stated.shiftMetresFrom(s) > 0.001 {
			t.Errorf("%s is not %s (%v)", s.WKT(), s.projString(), err)
		}
		methods[s.method] = true
	}
	if len(methods) != len(methodTitles)+1 {
		t.Errorf("only tried %v", methods)
	}
}
