package dialect

// CoreRules are the names that RFC 5234 lets every ABNF grammar use, as classes.
var CoreRules = map[string]string{
	"alpha": "A-Za-z", "bit": "01", "char": "#x1-#x7F", "cr": "#xD", "ctl": "#x0-#x1F#x7F", "digit": "0-9",
	"dquote": `"`, "hexdig": "0-9A-Fa-f", "htab": "#x9", "lf": "#xA", "octet": "#x0-#xFF", "sp": " ",
	"vchar": "!-~", "wsp": " #x9",
}
