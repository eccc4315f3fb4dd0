-- Shows what the server answers for a sentence.
local M = {}

---@class bnfls.Tree
---@field rule? string
---@field children? bnfls.Tree[]
---@field terminal? string

---@param node bnfls.Tree
---@param lines string[]
---@param lead string what stands before this node
---@param below string what stands before its children
local function draw(node, lines, lead, below)
  local children = node.children or {}
  local label = node.rule or vim.fn.json_encode(node.terminal or "")
  lines[#lines + 1] = lead .. label .. (node.rule and #children == 0 and " (empty)" or "")
  for i, child in ipairs(children) do
    draw(child, lines, below .. (i == #children and "└─ " or "├─ "), below .. (i == #children and "   " or "│  "))
  end
end

---@param answer { accepted: boolean?, trees: string?, reason: string?, tree: bnfls.Tree?, second_tree: bnfls.Tree? }
---@return string[]
local function lines_of(answer)
  if answer.accepted ~= true then
    return vim.split((answer.accepted == false and "rejected " or "no answer: ") .. answer.reason, "\n")
  end
  local lines = { answer.second_tree and ("accepted, but with %s trees"):format(answer.trees) or "accepted" }
  for _, tree in ipairs({ answer.tree, answer.second_tree }) do
    lines[#lines + 1] = ""
    draw(tree, lines, "", "")
  end
  return lines
end

---The window has no syntax, so the sentence stays text. It closes when the cursor moves.
---@param answer table the result of bnfls.match
function M.show(answer)
  vim.lsp.util.open_floating_preview(lines_of(answer), "", { border = "single" })
end

return M
