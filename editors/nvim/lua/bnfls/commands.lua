local attach = require("bnfls.attach")
local client = require("bnfls.client")
local match = require("bnfls.match")

local M = {}

---@type string[]
M.steps = {
  "top-down", "ll1", "ll2", "ll3", "lalr1", "left-recursion", "direct-left-recursion", "left-factor", "precedence",
  "dangling-else", "cycles", "epsilon", "useless", "duplicates", "repetition", "expand", "merge",
}

---@type string[]
M.formats = { "bnf", "w3c", "iso", "abnf", "gbnf", "yacc", "antlr", "lark" }

---@param command string
---@param argument table<string, any>
---@param on_result fun(result: any)
local function run(command, argument, on_result)
  client.execute(vim.api.nvim_get_current_buf(), command, argument, function(failure, result)
    if failure then
      client.notify(failure, vim.log.levels.ERROR)
    else
      on_result(result)
    end
  end)
end

---@param step string
---@param explain boolean whether to show the steps in a new window
local function fix(step, explain)
  run("bnfls.rewrite", { step = step, explain = explain }, function(result)
    if result.explanation then
      vim.cmd("new | setlocal buftype=nofile bufhidden=wipe")
      vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(table.concat(result.explanation, "\n"), "\n"))
    end
    if result.undone ~= "" then
      client.notify(result.undone, vim.log.levels.WARN)
    elseif #result.edits == 0 then
      client.notify(result.title .. ": there is nothing to change")
    elseif #result.notes > 0 then
      client.notify(table.concat(result.notes, "; "))
    end
  end)
end

---Whether a browser opened cannot be known: an opener may fail later, or find none.
---@param path string
local function try_browser(path)
  local opener = vim.fn.has("mac") == 1 and "open" or vim.fn.has("win32") == 1 and "explorer" or "xdg-open"
  if vim.ui.open then
    pcall(vim.ui.open, path)
  elseif vim.fn.executable(opener) == 1 then
    vim.fn.jobstart({ opener, path }, { detach = true })
  end
end

---@param path string empty for a temporary file, which is then opened
---@param overwrite boolean
local function report(path, overwrite)
  local target = path == "" and vim.fn.tempname() .. ".html" or vim.fn.expand(path)
  if vim.fn.filereadable(target) == 1 and not overwrite then
    client.notify(target .. " exists; add ! to overwrite it", vim.log.levels.ERROR)
    return
  end
  run("bnfls.report", {}, function(result)
    local file, problem = io.open(target, "wb")
    if not (file and file:write(result.html) and file:close()) then
      client.notify(problem or ("cannot write " .. target), vim.log.levels.ERROR)
      return
    end
    client.notify("the report is in " .. target)
    if path == "" then
      try_browser(target)
    end
  end)
end

---Opens the result in a new window. It is named after the source unless that name is taken.
---@param format string
local function convert(format)
  local stem = vim.fn.expand("%:p:r")
  run("bnfls.convert", { format = format }, function(result)
    local name, count = stem .. result.extension, 1
    while vim.fn.getftype(name) ~= "" or vim.fn.bufexists(name) == 1 do
      count = count + 1
      name = stem .. count .. result.extension
    end
    vim.cmd("split " .. vim.fn.fnameescape(name))
    vim.bo.fileformat = result.text:find("\r\n") and "dos" or "unix"
    vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(result.text:gsub("\r?\n$", ""), "\r?\n"))
    if #result.notes > 0 then
      client.notify(table.concat(result.notes, "; "), result.incomplete and vim.log.levels.WARN or nil)
    end
  end)
end

---@param words string[]
---@return fun(typed: string): string[]
local function completer(words)
  return function(typed)
    return vim.tbl_filter(function(word)
      return vim.startswith(word, typed)
    end, words)
  end
end

local function show_notation()
  run("bnfls.describe", {}, function(result)
    client.notify(("%d rules from %s, read as %s"):format(result.rules, result.start, result.notation))
  end)
end

function M.create()
  vim.api.nvim_create_user_command("BnflsFix", function(call)
    fix(call.args == "" and "top-down" or call.args, call.bang)
  end, { nargs = "?", bang = true, complete = completer(M.steps), desc = "Rewrite the whole grammar; ! explains" })
  vim.api.nvim_create_user_command("BnflsConvert", function(call)
    convert(call.args)
  end, { nargs = 1, complete = completer(M.formats), desc = "Open the grammar in another format" })
  vim.api.nvim_create_user_command("BnflsReport", function(call)
    report(call.args, call.bang)
  end, { nargs = "?", bang = true, complete = "file", desc = "Draw the grammar as an HTML page" })
  vim.api.nvim_create_user_command("BnflsMatch", function(call)
    run("bnfls.match", { text = call.args, drawn = true, trace = call.bang }, match.show)
  end, { nargs = "?", bang = true, desc = "Try a sentence on the grammar; ! traces a predictive parser" })
  vim.api.nvim_create_user_command("BnflsNotation", show_notation, { desc = "Show how the grammar is read" })
  vim.api.nvim_create_user_command("BnflsRestart", attach.restart, { desc = "Restart the server" })
end

return M
