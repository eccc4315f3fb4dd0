local M = {}

---Changes the options. The plugin also works without this call.
---@param options? bnfls.Options
function M.setup(options)
  local before = require("bnfls.options").current
  require("bnfls.options").set(options)
  require("bnfls.commands").create()
  require("bnfls.attach").reconfigure(before)
end

---Names the notation of the current buffer, for a status line. It is empty elsewhere.
---@return string
function M.notation()
  return vim.b.bnfls_notation or ""
end

---Says how the current buffer fares under its target, such as "LL(1)" or "2 conflicts". It is empty elsewhere.
---@return string
function M.verdict()
  return vim.b.bnfls_verdict or ""
end

return M
