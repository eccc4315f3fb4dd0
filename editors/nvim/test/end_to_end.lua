local messages = {}
vim.notify = function(message)
  table.insert(messages, message)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function codes()
  local found = vim.tbl_map(function(diagnostic)
    return diagnostic.code or diagnostic.user_data.lsp.code
  end, vim.diagnostic.get(0))
  table.sort(found)
  return table.concat(found, " ")
end

local function eventually(get, want)
  if not vim.wait(5000, function() return get() == want end, 10) then
    error(("wanted\n%s\nbut got\n%s\nwith the messages %s"):format(want, get(), vim.inspect(messages)), 2)
  end
end

local function said(pattern)
  eventually(function() return table.concat(messages, "\n"):find(pattern) ~= nil end, true)
end

local function keys(typed)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), "tx", false)
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit! " .. name)
end

local function quick_fix(title)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item) == title then
        return choose(item)
      end
    end
    table.insert(messages, "not offered: " .. title)
  end
  vim.lsp.buf.code_action()
end

local original = '// sums\n<sum> ::= "😀" | <sum> "+" <atom>  // grows\n<atom> ::= "x"'
local typed = original .. ' | "x" "!"'

local tests = {
  { "opening a file shows its findings", function()
    open("sum.bnf", vim.split(original, "\n"))
    assert(vim.bo.filetype == "bnf")
    eventually(codes, "left-recursion-direct")
    eventually(function() return vim.bo.commentstring end, "// %s")
    eventually(require("bnfls").notation, 'bnf: <a> ::= <b> "x" | "x"')
  end },
  { "typing adds a finding", function()
    keys('GA | "x" "!"<Esc>')
    eventually(codes, "common-prefix left-recursion-direct")
  end },
  { "a quick fix rewrites the rule, and one undo brings it back", function()
    keys("2G$")
    keys("F+")
    quick_fix("Remove the direct left recursion from <sum>")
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
  { ":BnflsFix rewrites the whole file in one undo step", function()
    vim.cmd("BnflsFix top-down")
    eventually(codes, "nullable nullable")
    keys("u")
    eventually(text, typed)
    vim.cmd("BnflsFix cycles")
    said("cycles has nothing to change")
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
    quick_fix("Remove the direct left recursion from list")
    eventually(codes, "nullable")
    vim.cmd("silent write")
    local want = { "list = %x41 list-tail\r", 'list-tail = "," %x41 list-tail / ""\r', "" }
    assert(vim.deep_equal(vim.fn.readfile("dos.abnf", "b"), want), vim.inspect(vim.fn.readfile("dos.abnf", "b")))
  end },
  { "setup() passes settings on", function()
    open("table.bnf", { "S -> A | a", "A -> a b" })
    require("bnfls").setup({ settings = { target = "ll1" } })
    eventually(codes, "ll1-conflict")
  end },
  { "lsp/bnfls.lua is a configuration that starts the server", function()
    require("bnfls").setup({ autostart = false })
    eventually(function() return #require("bnfls.client").running() end, 0)
    open("own.bnf", { "S -> S a | b" })
    local config = dofile(vim.api.nvim_get_runtime_file("lsp/bnfls.lua", false)[1])
    assert(vim.tbl_contains(config.filetypes, "bnf"))
    vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
    eventually(codes, "left-recursion-direct")
  end },
  { ":checkhealth and :help work", function()
    vim.cmd("silent checkhealth bnfls")
    assert(text():find("OK: .*bnfls v") and not text():find("ERROR"), text())
    vim.fn.mkdir("manual/doc", "p")
    vim.fn.writefile(vim.fn.readfile(vim.api.nvim_get_runtime_file("doc/bnfls.txt", false)[1]), "manual/doc/bnfls.txt")
    vim.cmd("set runtimepath+=manual | helptags manual/doc | help :BnflsFix")
    assert(vim.fn.expand("%:t") == "bnfls.txt")
  end },
  { "a missing server gives advice", function()
    require("bnfls").setup({ cmd = { "no-such-bnfls" } })
    open("lonely.bnf", { "S -> a" })
    said("no%-such%-bnfls was not found. Run `go install")
  end },
}

local failed = 0
for _, test in ipairs(tests) do
  local ok, problem = pcall(test[2])
  io.stdout:write(ok and "ok   " or "FAIL ", test[1], "\n", ok and "" or problem .. "\n")
  failed = failed + (ok and 0 or 1)
end
io.stdout:write(("neovim: %d passed, %d failed\n"):format(#tests - failed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit")
