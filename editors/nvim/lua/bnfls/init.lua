local M = {}

---Changes the options. The plugin also works without this call.
---@param options? bnfls.Options
function M.setup(options)
  require("bnfls.options").set(options)
  require("bnfls.commands").create()
  require("bnfls.client").restart()
end

---Names the notation of the current buffer, for a status line. It is empty elsewhere.
---@return string
function M.notation()
  return vim.b.bnfls_notation or ""
end

return M
