---@class bnfls.Options
---@field cmd? string[] the command that starts the server
---@field autostart? boolean start the server for grammar files
---@field quiet? boolean show only warnings and errors as virtual text
---@field settings? table<string, any> the server's settings, such as { target = "ll1" }
---@field on_attach? fun(client: table, buffer: integer)
---@field capabilities? table

local M = {}

---@type bnfls.Options
local defaults = { cmd = { "bnfls", "serve" }, autostart = true, quiet = true, settings = {} }

---@type bnfls.Options
M.current = defaults

---@param options? bnfls.Options
function M.set(options)
  M.current = vim.tbl_extend("force", defaults, options or {})
end

return M
