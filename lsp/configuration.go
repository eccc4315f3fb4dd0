package lsp

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"bnfls/analysis"
)

// section is where editors keep the settings.
const section = "bnfls"

// The settings that only the server has.
const (
	keyInlayHints    = "inlayHints"
	keyScanWorkspace = "scanWorkspace"
)

// configuration lays the editor's current settings over those that it started the server with.
type configuration struct {
	initial, current json.RawMessage
	settings         analysis.Settings
	inlayHints       bool
	onlyOpenFiles    bool
	// changes counts updates, so that a slow answer to an old pull is dropped.
	changes int
}

func (s *server) didChangeConfiguration(context *glsp.Context, _ *protocol.DidChangeConfigurationParams) error {
	var params struct{ Settings json.RawMessage }
	if err := json.Unmarshal(context.Params, &params); err != nil {
		return err
	}
	switch {
	case isForOthers(params.Settings):
	case len(ownSettings(params.Settings)) > 0 || !s.client.Workspace.Configuration:
		s.reconfigure(func(c *configuration) {
			c.changes++
			c.current = params.Settings
		})
	default:
		s.pullConfiguration()
	}
	return nil
}

// isForOthers holds for settings that have neither this server's section nor any of its keys.
func isForOthers(raw json.RawMessage) bool {
	var all map[string]json.RawMessage
	if json.Unmarshal(raw, &all) != nil || len(all) == 0 {
		return false
	}
	return !slices.ContainsFunc(append(analysisKeys(), section, keyInlayHints, keyScanWorkspace), func(key string) bool { return all[key] != nil })
}

// analysisKeys are the editor's settings that become analysis.Settings.
func analysisKeys() []string {
	return []string{"target", "start", "tokens", "lexical", "skip", "style", "method", "order", "ambiguity", "severity", "notation"}
}

func (s *server) pullConfiguration() {
	if !s.client.Workspace.Configuration {
		return
	}
	s.lock.Lock()
	s.config.changes++
	asked := s.config.changes
	s.lock.Unlock()
	var answers []json.RawMessage
	s.ask(protocol.ServerWorkspaceConfiguration, protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}, &answers, func() {
		s.reconfigure(func(c *configuration) {
			if c.changes == asked && len(answers) == 1 {
				c.current = answers[0]
			}
		})
	})
}

// reconfigure analyses every document again if change makes a difference.
func (s *server) reconfigure(change func(*configuration)) {
	s.lock.Lock()
	before := s.config
	change(&s.config)
	problems := s.config.resolve()
	differs := before.inlayHints != s.config.inlayHints || !reflect.DeepEqual(before.settings, s.config.settings)
	var uris []string
	if differs {
		for uri, d := range s.documents {
			s.install(d.source, false)
			uris = append(uris, uri)
		}
		for _, file := range s.index.files {
			s.index.outdate(file)
		}
	}
	if before.onlyOpenFiles != s.config.onlyOpenFiles {
		s.index.wake()
	}
	isNew := string(before.initial) != string(s.config.initial) || string(before.current) != string(s.config.current)
	s.lock.Unlock()
	for i := 0; i < len(problems) && isNew; i++ {
		s.show(protocol.MessageTypeWarning, "a setting is ignored: "+problems[i])
	}
	for _, uri := range uris {
		s.schedule(uri)
	}
	if len(uris) > 0 && s.client.Workspace.InlayHint.RefreshSupport {
		s.ask("workspace/inlayHint/refresh", nil, nil, nil)
	}
	if len(uris) > 0 && s.client.Workspace.SemanticTokens.RefreshSupport {
		s.ask("workspace/semanticTokens/refresh", nil, nil, nil)
	}
}

// ownSettings takes settings with or without the section around them.
func ownSettings(raw json.RawMessage) map[string]any {
	var all map[string]any
	if json.Unmarshal(raw, &all) != nil {
		return nil
	}
	if inner, ok := all[section]; ok {
		all, _ = inner.(map[string]any)
	}
	return all
}

func (c *configuration) resolve() (problems []string) {
	values := map[string]any{}
	maps.Copy(values, ownSettings(c.initial))
	maps.Copy(values, ownSettings(c.current))
	c.settings = analysis.Settings{}
	c.inlayHints, _ = values[keyInlayHints].(bool)
	c.onlyOpenFiles = values[keyScanWorkspace] == false
	var set func(key string, value any)
	set = func(key string, value any) {
		switch value := value.(type) {
		case nil:
		case []any:
			for _, element := range value {
				set(key, element)
			}
		case map[string]any:
			for _, inner := range slices.Sorted(maps.Keys(value)) {
				set(inner, value[inner])
			}
		case bool:
			set(key, map[bool]string{true: "on", false: "off"}[value])
		default:
			if text := fmt.Sprint(value); text != "" {
				if err := c.settings.Set(key, text); err != nil {
					problems = append(problems, err.Error())
				}
			}
		}
	}
	for _, key := range analysisKeys() {
		set(key, values[key])
	}
	return problems
}
