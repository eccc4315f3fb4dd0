-- Says which buffers hold a grammar, and which folder is their workspace.
local M = {}

---@type string[] the filetypes of grammar files, as this plugin, Neovim and other plugins name them
M.filetypes = { "bnf", "ebnf", "abnf", "gbnf", "antlr", "antlr4", "yacc", "bison", "lark" }

local grammar_labels = vim.list_extend({ "rbnf", "wsn", "grammar", "peg", "g4" }, M.filetypes)
local vague_labels = { "", "text", "txt", "plain", "plaintext", "none", "syntax", "xml", "html" }
local formula_with_a_choice = [=[\C\u.*\\\%(to\>\|\a*rightarrow\).*\%([|/]\|\\mid\)]=]

---Whether a buffer holds more than a grammar, so that its comments and formatting are not the plugin's business.
---@param buffer integer
---@return boolean
function M.is_mixed(buffer)
  return vim.tbl_contains({ "markdown", "yacc", "bison" }, vim.bo[buffer].filetype)
end

---@param line string
---@return boolean
local function looks_like_a_rule(line)
  local head = [=[^\s*\%(\[\d\+\w*\]\s*\)\=\%(<[^<>]\+>\|\k[[:keyword:]'-]*\)\s*]=]
  return vim.fn.match(line, head .. [=[\%(::=\|--\=>\|→\|[:=].*[|/]\)]=]) >= 0
end

---A rough look, which keeps the server away from ordinary Markdown. The server has the last word.
---@param buffer integer
---@return boolean
local function may_have_grammar_fence(buffer)
  local label
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, true)) do
    local mark = line:match("^[%s>]*```+%s*{?%.?([%w-]*)") or line:match("^[%s>]*~~~+%s*{?%.?([%w-]*)")
    if mark then
      label = not label and mark:lower() or nil
    elseif not label and vim.fn.match(line, formula_with_a_choice) >= 0 then
      return true
    elseif label and vim.tbl_contains(grammar_labels, label) then
      return true
    elseif label and vim.tbl_contains(vague_labels, label) and looks_like_a_rule(line) then
      return true
    end
  end
  return false
end

---Neovim calls every .yy file yacc, but GameMaker's are JSON.
---@param buffer integer
---@return boolean
local function is_game_makers(buffer)
  return vim.api.nvim_buf_get_name(buffer):lower():match("%.yy$") ~= nil
    and vim.api.nvim_buf_get_lines(buffer, 0, 1, true)[1]:match("^%s*{") ~= nil
end

---@param buffer integer
---@return boolean
function M.is_served(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].buftype ~= "" or is_game_makers(buffer) then
    return false
  end
  local filetype = vim.bo[buffer].filetype
  return vim.tbl_contains(M.filetypes, filetype) or filetype == "markdown" and may_have_grammar_fence(buffer)
end

---The repository that holds a buffer's file, or else the current folder if it holds the file and is not the home.
---@param buffer integer
---@return string? folder
function M.workspace_of(buffer)
  local below, folder, fallback = nil, vim.api.nvim_buf_get_name(buffer), nil
  while folder ~= below and folder ~= "" do
    below, folder = folder, vim.fn.fnamemodify(folder, ":h")
    if folder == below or folder == vim.fn.expand("~") then
      break
    elseif vim.fn.getftype(folder .. "/.git") ~= "" then
      return folder
    elseif folder == vim.fn.getcwd() then
      fallback = folder
    end
  end
  return fallback
end

return M
