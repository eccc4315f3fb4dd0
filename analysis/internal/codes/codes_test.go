package codes

import "testing"

func TestEachCodeHasOneRow(t *testing.T) {
	for _, row := range All() {
		if got, ok := row.Code.Info(); !ok || got != row || row.On == "" || row.Why == "" {
			t.Errorf("%s is listed twice or not documented", row.Code)
		}
	}
	if _, ok := Code("nonsense").Info(); ok {
		t.Error("an unknown code has a row")
	}
}

func TestSeveritiesReadBack(t *testing.T) {
	for severity := Error; severity <= Off; severity++ {
		if got, err := ParseSeverity(severity.String()); err != nil || got != severity {
			t.Errorf("%s reads as %d, %v", severity, got, err)
		}
	}
	if _, err := ParseSeverity("fatal"); err == nil {
		t.Error("an unknown severity is taken")
	}
}
