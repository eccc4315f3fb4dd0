local client = require("bnfls.client")
local config = require("bnfls.config")
local files = require("bnfls.files")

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
  local problem = config.missing_server()
  if problem then
    report("error", problem)
    return
  end
  local cmd = config.current().cmd
  if type(cmd) == "table" then
    local version = vim.trim(vim.fn.system({ cmd[1], "--version" }))
    report(vim.v.shell_error == 0 and "ok" or "error", vim.fn.exepath(cmd[1]) .. ": " .. version)
  end
  if #client.running() > 0 then
    report("ok", "the server is running")
  else
    report("info", "the server starts with the first file of type " .. table.concat(files.filetypes, ", "))
  end
end

return M
