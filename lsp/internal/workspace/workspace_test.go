package workspace

import "testing"

func TestURIs(t *testing.T) {
	const uri = "file:///my%20grammars/a@b%23.bnf"
	if path := PathOf("file:///my%20grammars/a%40b%23.bnf"); path != PathOf(uri) || URIOf(path) != uri {
		t.Errorf("got %s and %s", path, URIOf(path))
	}
	for uri, want := range map[string]string{"untitled:a%20b.g4": "a b.g4", "git:/x/g.y?%7B%7D": "g.y", "vscode-vfs://host/x/g.lark": "g.lark"} {
		if NameOf(uri) != want || PathOf(uri) != "" {
			t.Errorf("%s has the name %q and the path %q", uri, NameOf(uri), PathOf(uri))
		}
	}
}
