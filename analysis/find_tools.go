package analysis

// findForTool reports what only the file's own parser generator cares about.
func (f *finder) findForTool() {}

// hiddenByFormat reports whether the default target of a format leaves out findings of code.
func (s *Settings) hiddenByFormat(Code) bool { return false }
