local client = require("bnfls.client")

local M = {}

---@type string[]
M.steps = {
  "top-down", "left-recursion", "direct-left-recursion", "left-factor", "cycles", "epsilon",
  "useless", "duplicates", "repetition", "expand", "merge",
}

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
local function fix(step)
  run("bnfls.rewrite", { step = step }, function(result)
    if result.undone ~= "" then
      client.notify(result.undone, vim.log.levels.WARN)
    elseif #result.edits == 0 then
      client.notify(step .. " has nothing to change")
    elseif #result.notes > 0 then
      client.notify(table.concat(result.notes, "; "))
    end
  end)
end

---@param path string
---@return boolean opened
local function open_in_browser(path)
  if vim.ui.open then
    return select(2, vim.ui.open(path)) == nil
  end
  local opener = vim.fn.has("mac") == 1 and "open" or vim.fn.has("win32") == 1 and "explorer" or "xdg-open"
  return vim.fn.executable(opener) == 1 and vim.fn.jobstart({ opener, path }, { detach = true }) > 0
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
    elseif path ~= "" or not open_in_browser(target) then
      client.notify("the report is in " .. target)
    end
  end)
end

local function show_notation()
  run("bnfls.describe", {}, function(result)
    client.notify(("%d rules from %s, read as %s"):format(result.rules, result.start, result.notation))
  end)
end

function M.create()
  vim.api.nvim_create_user_command("BnflsFix", function(call)
    fix(call.args == "" and "top-down" or call.args)
  end, {
    nargs = "?",
    desc = "Rewrite the whole grammar",
    complete = function(typed)
      return vim.tbl_filter(function(step)
        return vim.startswith(step, typed)
      end, M.steps)
    end,
  })
  vim.api.nvim_create_user_command("BnflsReport", function(call)
    report(call.args, call.bang)
  end, { nargs = "?", bang = true, complete = "file", desc = "Draw the grammar as an HTML page" })
  vim.api.nvim_create_user_command("BnflsNotation", show_notation, { desc = "Show how the grammar is read" })
  vim.api.nvim_create_user_command("BnflsRestart", client.restart, { desc = "Restart the server" })
end

return M
