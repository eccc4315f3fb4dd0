local t = require("helpers")
local text, codes, eventually, said, keys, open = t.text, t.codes, t.eventually, t.said, t.keys, t.open

local original = '// sums\n<sum> ::= "😀" | <sum> "+" <atom>  // grows\n<atom> ::= "x"'
local typed = original .. ' | "x" "!"'

local tests = {
  { "opening a file shows its findings", function()
    open("sum.bnf", vim.split(original, "\n"))
    assert(vim.bo.filetype == "bnf")
    eventually(codes, "left-recursion-direct")
    eventually(function() return vim.bo.commentstring end, "// %s")
    eventually(require("bnfls").notation, 'bnf: <a> ::= <b> "x" | "x"')
    eventually(require("bnfls").verdict, "1 conflict")
  end },
  { "typing adds a finding", function()
    keys('GA | "x" "!"<Esc>')
    eventually(codes, "common-prefix left-recursion-direct")
    eventually(require("bnfls").verdict, "2 conflicts")
  end },
  { "a quick fix rewrites the rule, and one undo brings it back", function()
    keys("2G$")
    keys("F+")
    t.act("Remove the direct left recursion from <sum>")
    eventually(text, '// sums\n<sum> ::= "😀" <sum_tail>  // grows\n<sum_tail> ::= "+" <atom> <sum_tail> | ""\n'
      .. '<atom> ::= "x" | "x" "!"')
    eventually(codes, "common-prefix nullable")
    keys("u")
    eventually(text, typed)
    eventually(codes, "common-prefix left-recursion-direct")
  end },
  { "rename changes every use", function()
    keys("3G0l")
    vim.lsp.buf.rename("leaf")
    eventually(text, (typed:gsub("atom", "leaf")))
    keys("u")
    eventually(text, typed)
  end },
  { "a refused rename gives its reason and no code", function()
    keys("3G0l")
    vim.lsp.buf.rename("sum")
    said("bnfls: there is already a rule <sum>")
    assert(not table.concat(t.messages):find("32803"), vim.inspect(t.messages))
  end },
  { "the other rewrites are behind one entry", function()
    keys("2G0")
    local function pick(title, items, options, choose)
      choose(vim.tbl_filter(function(item) return options.format_item(item):find(title, 1, true) end, items)[1])
    end
    local sizes = {}
    vim.ui.select = function(items, ...)
      sizes[#sizes + 1] = #items
      pick(#sizes == 1 and "More rewrites" or "that is never empty", items, ...)
    end
    vim.lsp.buf.code_action()
    eventually(function() return text():find('<sum> ::= "😀" <sum_tail>', 1, true) ~= nil end, true)
    assert(sizes[1] == 2 and sizes[2] > 5 and not text():find('""'), vim.inspect(sizes) .. text())
    keys("u")
    eventually(text, typed)
  end },
  { ":BnflsMatch shows the tree, or where the sentence fails", function()
    local function shown()
      local window = vim.b.lsp_floating_preview
      local buffer = window and vim.api.nvim_win_is_valid(window) and vim.api.nvim_win_get_buf(window)
      return buffer and table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
    end
    vim.cmd("BnflsMatch 😀 + x")
    eventually(shown, 'accepted\n\nsum\n├─ sum\n│  └─ "😀"\n├─ "+"\n└─ atom\n   └─ "x"')
    vim.cmd("BnflsMatch 😀" .. ("+x"):rep(1200))
    eventually(function() return select(2, (shown() or ""):gsub('"x"', "")) end, 1200)
    vim.cmd('BnflsMatch 😀 | "x')
    eventually(shown, 'rejected at column 3: found "|", expected "+", end of input')
    vim.cmd("BnflsMatch! 😀")
    eventually(function() return (shown() or ""):match("stop: .*") end, "stop: <sum> (line 2) is left-recursive")
    vim.api.nvim_win_close(vim.b.lsp_floating_preview, true)
  end },
  { ":BnflsFix! shows the steps in a new window", function()
    vim.cmd("BnflsFix! left-recursion")
    eventually(function() return text():find("Remove the direct left recursion") ~= nil end, true)
    vim.cmd("close")
    keys("u")
    eventually(text, typed)
  end },
  { ":BnflsFix rewrites the whole file in one undo step", function()
    vim.cmd("BnflsFix top-down")
    eventually(codes, "nullable nullable")
    keys("u")
    eventually(text, typed)
    vim.cmd("BnflsFix cycles")
    said("Remove all cycles: there is nothing to change")
    vim.cmd("BnflsFix nonsense")
    said("there is no step")
  end },
  { ":BnflsFix completes the steps that the server has", function()
    local steps = vim.fn.system("bnfls fix --help"):match("Steps:\n(.-)\n\n")
    local whole_file = {}
    for step, doc in steps:gmatch("  (%S+) +([^\n]+)") do
      whole_file[#whole_file + 1] = not doc:find("Needs --rule", 1, true) and step or nil
    end
    assert(vim.deep_equal(vim.fn.getcompletion("BnflsFix ", "cmdline"), whole_file), vim.inspect(whole_file))
  end },
  { ":BnflsReport writes the page, and does not overwrite one", function()
    vim.cmd("BnflsReport page.html")
    said("the report is in page.html")
    assert(table.concat(vim.fn.readfile("page.html")):find("<svg"))
    vim.cmd("BnflsReport page.html")
    said("exists")
  end },
  { "a fix keeps CRLF line ends", function()
    open("dos.abnf", { 'list = list "," %x41 / %x41\r' })
    eventually(codes, "left-recursion-direct")
    t.act("Remove the direct left recursion from `list`")
    eventually(codes, "nullable")
    vim.cmd("silent write")
    local want = { "list = %x41 list-tail\r", 'list-tail = "," %x41 list-tail / ""\r', "" }
    assert(vim.deep_equal(vim.fn.readfile("dos.abnf", "b"), want), vim.inspect(vim.fn.readfile("dos.abnf", "b")))
  end },
  { ":BnflsReport prints the path when the opener finds no browser", function()
    vim.fn.writefile({ "#!/bin/sh", "touch opener-ran", "exit 3" }, "../bin/xdg-open")
    vim.fn.setfperm("../bin/xdg-open", "rwx------")
    vim.cmd("BnflsReport")
    eventually(function() return vim.fn.filereadable("opener-ran") end, 1)
    said("the report is in /.*%.html")
  end },
  { "a hint's sign does not hide a warning's", function()
    open("signs.bnf", { "S -> a", "T -> T b | ε" })
    eventually(codes, "left-recursion-direct nullable unused-rule")
    local signs = vim.fn.sign_getplaced("%", { group = "*", lnum = 2 })[1].signs
    -- From Neovim 0.10 a sign is an extmark, and has no name.
    local top = vim.fn.has("nvim-0.10") == 0 and signs[1].name or vim.api.nvim_buf_get_extmark_by_id(
      0, vim.api.nvim_get_namespaces()[signs[1].group], signs[1].id, { details = true })[3].sign_hl_group
    assert(#signs == 3 and top == "DiagnosticSignWarn", vim.inspect(signs))
  end },
  { "a line's inline text is the headline of the finding to mend first", function()
    open("lead.bnf", { 'e ::= e "+" e | "n"' })
    eventually(codes, "ambiguous left-recursion-direct")
    eventually(t.inline_text, "the operators of `e` have no precedence")
  end },
  { "a refused fix is listed with its reason", function()
    open("endless.bnf", { '<s> ::= <s> "a"' })
    eventually(codes, "left-recursion-direct unproductive-rule")
    t.act("Cannot ")
    said("not done: .*no sentence")
  end },
  { "a rule's own fixes come first, wherever the cursor is on its lines", function()
    open("order.bnf", { "<a> ::= <b> | <atm> | <atom>  # first", "<b> ::= <b> y", "  | z  # second", "<atom> ::= x" })
    eventually(codes, "left-recursion-direct undefined-rule")
    for place, want in pairs({ gg0 = "Create the rule", ["gg$"] = "Create the rule", ["3G$"] = "Remove the direct" }) do
      keys(place)
      local titles = t.act()
      assert(vim.startswith(titles[1], want) and titles[#titles]:find("^More"), place .. vim.inspect(titles))
    end
  end },
  { "Extract asks for the new rule's name", function()
    open("extract.bnf", { '<a> ::= "😀" "x" "y" | "z"' })
    eventually(require("bnfls").notation, 'bnf: <a> ::= <b> "x" | "x"')
    vim.ui.input = function(_, answer) answer("pair") end
    -- Later versions have one function for both, which looks at the selection while it is being made.
    keys(vim.lsp.buf.range_code_action and "0fxhv6l<Esc>" or "0fxhv6l")
    t.act("Extract", vim.lsp.buf.range_code_action)
    eventually(text, '<a> ::= "😀" <pair> | "z"\n<pair> ::= "x" "y"')
  end },
  { "ABNF has its own colours", function()
    open("colours.abnf", { 'list = 1#item / %x41-5A "\\" ; note' })
    local groups = vim.tbl_map(function(piece)
      return vim.fn.synIDattr(vim.fn.synID(1, text():find(piece, 1, true), 1), "name")
    end, { "list", "#", "item", "/", "5A", "\\", "note" })
    local want = "abnfHead abnfRepeat abnfName abnfOperator abnfValue abnfString abnfComment"
    assert(table.concat(groups, " ") == want, vim.inspect(groups))
  end },
  { "files that are not open get findings, which follow the disk", function()
    vim.fn.writefile({ "S -> S a | b" }, "closed.bnf")
    local function closed() return codes(vim.fn.bufadd("closed.bnf")) end
    eventually(closed, "left-recursion-direct")
    vim.fn.writefile({ "S -> b" }, "closed.bnf")
    eventually(closed, "")
  end },
  { "the tools' formats are served under any of their filetypes, and an import is followed", function()
    vim.fn.writefile({ "lexer grammar L;", "N : [0-9]+ ;" }, "L.g4")
    open("P.g4", { "parser grammar P;", "options { tokenVocab = L; }", "a : b N | N ;", "b : a N ;" })
    eventually(codes, "left-recursion-indirect left-recursion-indirect")
    keys("3G$FN")
    vim.lsp.buf.definition()
    eventually(function() return vim.fn.expand("%:t") .. vim.fn.line(".") end, "L.g42")
    open("sums.y", { "%%", "e : e '+' e | 'n' ;" })
    eventually(function() return codes():find("lr%-conflict") ~= nil end, true)
    assert(vim.bo.filetype == "yacc")
    open("list.lark", { 'start: "a" missing' })
    eventually(codes, "undefined-rule")
  end },
  { "Markdown is left alone until it has a grammar", function()
    open("notes.md", { "# Notes", "", "```sh", "a = b | c", "```" })
    local comments = vim.bo.commentstring
    -- The plugin decides in a callback that it has scheduled before this one.
    local has_decided = false
    vim.schedule(function() has_decided = true end)
    eventually(function() return has_decided end, true)
    assert(vim.tbl_isempty(vim.lsp.buf_get_clients(0)))
    keys("Go<CR>```ebnf<CR>a = a, 'x' | 'y' ;<CR>```<Esc>")
    eventually(codes, "left-recursion-direct")
    eventually(function() return require("bnfls").notation() ~= "" end, true)
    assert(vim.bo.commentstring == comments and vim.bo.filetype == "markdown")
  end },
  { "an ambiguity is found and mended", function()
    open("twice.bnf", { "# bnfls: target=general", 'e ::= e "+" e | "n"' })
    eventually(codes, "ambiguous")
    keys("2G0")
    t.act("")
    eventually(codes, "")
  end },
  { ":BnflsConvert opens the result beside the source, in each format that the server has", function()
    local formats = vim.fn.system("bnfls convert --to none -"):match("choose from ([%w, ]+)")
    assert(vim.deep_equal(vim.fn.getcompletion("BnflsConvert ", "cmdline"), vim.split(formats, ", ")), formats)
    open("source.bnf", { '<list> ::= "x" | "x" "," <list>' })
    eventually(codes, "common-prefix")
    vim.cmd("BnflsConvert bnf")
    eventually(function() return vim.fn.expand("%:t") end, "source2.bnf")
    vim.cmd("close! | BnflsConvert abnf")
    eventually(function() return vim.bo.filetype end, "abnf")
    assert(text():find("^list += ") and not text():find("\r") and vim.fn.filereadable("source.abnf") == 0, text())
    vim.cmd("close!")
  end },
  { ":checkhealth and :help work", function()
    vim.cmd("silent checkhealth bnfls")
    assert(text():find("OK:? .*bnfls v") and not text():find("ERROR"), text())
    vim.fn.mkdir("manual/doc", "p")
    vim.fn.writefile(vim.fn.readfile(vim.api.nvim_get_runtime_file("doc/bnfls.txt", false)[1]), "manual/doc/bnfls.txt")
    vim.cmd("set runtimepath+=manual | helptags manual/doc | help :BnflsFix")
    assert(vim.fn.expand("%:t") == "bnfls.txt")
  end },
}

t.run("editing", tests)
