package main

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"bnfls/analysis"
	"bnfls/engine/syntax"
)

func TestTheExtensionKnowsEverySettingAndCode(t *testing.T) {
	type values struct{ Enum []string }
	var manifest struct {
		Contributes struct {
			Configuration struct {
				Properties map[string]*struct {
					values
					PropertyNames values
				}
			}
		}
	}
	data, _ := os.ReadFile("../../editors/vscode/package.json")
	if err := json.Unmarshal(data, &manifest); err != nil {
		t.Fatal(err)
	}
	settings := manifest.Contributes.Configuration.Properties
	for _, key := range analysis.Keys() {
		var listed []string
		wanted := key.Values
		if _, isCode := analysis.Code(key.Name).Info(); isCode {
			listed, wanted = settings["bnfls.severity"].PropertyNames.Enum, []string{key.Name}
		} else if setting := settings["bnfls."+key.Name]; setting != nil {
			listed = setting.Enum
		} else if slices.ContainsFunc(syntax.Choices(), func(c syntax.Choice) bool { return c.Key == key.Name }) {
			continue // these go in bnfls.notation
		} else {
			t.Errorf("the extension has no setting %s", key.Name)
		}
		for _, value := range wanted {
			if !slices.Contains(listed, value) {
				t.Errorf("the extension lacks %s, of %s", value, key.Name)
			}
		}
	}
}
