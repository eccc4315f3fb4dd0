local client = require("bnfls.client")
local options = require("bnfls.options")

local M = {}

---Calls the health function of this Neovim, whose module and names changed in 0.8 and 0.10.
---@param kind "start"|"ok"|"info"|"error"
---@param message string
local function report(kind, message)
  local health = vim.health or require("health")
  local say = health[kind] or health["report_" .. kind]
  say(message)
end

function M.check()
  report("start", "bnfls")
  local problem = client.missing_server()
  if problem then
    report("error", problem)
    return
  end
  local program = options.current.cmd[1]
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  report(vim.v.shell_error == 0 and "ok" or "error", vim.fn.exepath(program) .. ": " .. version)
  if #client.running() > 0 then
    report("ok", "the server is running")
  else
    report("info", "the server starts with the first file of type " .. table.concat(client.filetypes, ", "))
  end
end

return M
