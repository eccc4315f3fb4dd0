-- Shows what the server answers for a sentence.
local M = {}

---@param answer { accepted: boolean?, trees: string?, reason: string?, note: string?, drawings: string[][]? }
---@return string[]
local function lines_of(answer)
  if answer.accepted ~= true then
    return vim.split((answer.accepted == false and "rejected " or "no answer: ") .. answer.reason, "\n")
  end
  local lines = { answer.drawings[2] and ("accepted, but with %s trees"):format(answer.trees) or "accepted" }
  lines[#lines + 1] = answer.note
  for _, drawing in ipairs(answer.drawings) do
    lines[#lines + 1] = ""
    vim.list_extend(lines, drawing)
  end
  return lines
end

---The window has no syntax, so the sentence stays text. It closes when the cursor moves.
---@param answer table the result of bnfls.match
function M.show(answer)
  vim.lsp.util.open_floating_preview(answer.trace_lines or lines_of(answer), "", { border = "single" })
end

return M
