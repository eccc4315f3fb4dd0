-- Renames across the files of a split ANTLR grammar.
local t = require("helpers")

local function parser(name)
  return { "parser grammar " .. name .. ";", "options { tokenVocab = L; }", "s : ID EOF ;" }
end

local function attached()
  t.eventually(function() return vim.b.bnfls_notation ~= nil end, true)
end

local function rename_in(path, lines, line, name)
  t.open(path, lines)
  attached()
  t.keys(line .. "G0" .. (lines[line]:find(" : ID") and "fI" or ""))
  vim.lsp.buf.rename(name)
end

local function lines_of(path)
  return table.concat(vim.api.nvim_buf_get_lines(vim.fn.bufnr(path), 0, -1, true), "\n")
end

for _, folder in ipairs({ "linked", "target", "gbk", "unseen", "imports", "app" }) do
  vim.fn.mkdir(folder)
end
vim.o.hidden = true

t.run("renaming", {
  { "a lexer behind a link is renamed in its unsaved text", function()
    t.open("target/L.g4", { "lexer grammar L;", "ID : [a-z]+ ;" })
    attached()
    t.keys("ggoNO : [0-9]+ ;<Esc>")
    assert(vim.loop.fs_symlink("../target/L.g4", "linked/L.g4"))
    rename_in("linked/P.g4", parser("P"), 3, "NAME")
    t.eventually(function() return lines_of("target/L.g4") end, "lexer grammar L;\nNO : [0-9]+ ;\nNAME : [a-z]+ ;")
    assert(t.text():find("s : NAME EOF"), t.text())
  end },
  { "a closed GBK file is refused, and renamed once it is open", function()
    vim.fn.writefile({ "lexer grammar L;", "/* \177\234\202\182\183\251 */ ID : [a-z]+ ;" }, "gbk/L.g4")
    rename_in("gbk/P.g4", parser("P"), 3, "NAME")
    t.said("L.g4 has this name too.*open it")
    assert(t.text():find("s : ID EOF"), t.text())
    vim.cmd("edit ++enc=cp936 gbk/L.g4")
    attached()
    rename_in("gbk/P.g4", parser("P"), 3, "NAME")
    t.eventually(function() return lines_of("gbk/L.g4") end, "lexer grammar L;\n/* 标识符 */ NAME : [a-z]+ ;")
  end },
  { "a changed buffer that the server does not see is refused", function()
    vim.fn.writefile({ "lexer grammar L;", "ID : [a-z]+ ;" }, "unseen/L.g4")
    vim.cmd("noautocmd edit unseen/L.g4")
    vim.fn.append(1, "NO : [0-9]+ ;")
    rename_in("unseen/P.g4", parser("P"), 3, "NAME")
    t.said("changes that the server cannot see")
    assert(t.text():find("s : ID EOF") and lines_of("unseen/L.g4"):find("NO : .*ID : "), lines_of("unseen/L.g4"))
  end },
  { "an importer in another folder, and code that has the name, are named", function()
    vim.fn.writefile({ "grammar G;", "import Common;", "s : list item ;" }, "app/G.g4")
    local common = { "parser grammar Common;", "item : 'x' ;", "list : item {use($ctx.item());} ;" }
    rename_in("imports/Common.g4", common, 2, "entry")
    t.said("still says `item`, first on line 3.*%.%./app/G%.g4")
  end },
})
