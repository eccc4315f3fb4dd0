-- The client's configuration, and what it does to a buffer that it attaches to.
local client = require("bnfls.client")
local files = require("bnfls.files")
local options = require("bnfls.options")

local M = {}

---Keeps 'commentstring', b:bnfls_notation and b:bnfls_verdict in step with how the server reads the buffer.
---@param buffer integer
local function describe(buffer)
  client.execute(buffer, "bnfls.describe", {}, function(_, result)
    if not (result and vim.api.nvim_buf_is_valid(buffer)) then
      return
    end
    vim.b[buffer].bnfls_notation = result.rules > 0 and result.notation or ""
    vim.b[buffer].bnfls_verdict = result.verdict
    vim.cmd("redrawstatus!")
    if result.rules > 0 and not files.is_mixed(buffer) then
      vim.bo[buffer].commentstring = vim.trim(result.commentOpen .. " %s " .. result.commentClose)
    end
  end)
end

---Neovim shows one message of a line's findings. This makes it the headline of the one to mend first,
---which the server sends first.
---@param diagnostic { bufnr: integer, namespace: integer, lnum: integer, message: string }
---@return string
local function leading_headline(diagnostic)
  local on_line = vim.diagnostic.get(diagnostic.bufnr, { namespace = diagnostic.namespace, lnum = diagnostic.lnum })
  local leading = vim.tbl_filter(function(other)
    return other.lnum == diagnostic.lnum
  end, on_line)[1]
  return (leading or diagnostic).message:match("[^\n]*")
end

---Sets how this server's diagnostics are shown, and no other's.
---@param server table
local function configure_diagnostics(server)
  local global = vim.diagnostic.config()
  -- Unsorted, the last sign on a line wins, and that is often a hint.
  local own = { severity_sort = global.severity_sort or true }
  local text = global.virtual_text == true and {} or global.virtual_text
  if type(text) == "table" then
    local severity = options.current.quiet and { min = vim.diagnostic.severity.WARN } or nil
    own.virtual_text = vim.tbl_extend("keep", text, { severity = severity, format = leading_headline })
  end
  vim.diagnostic.config(own, vim.lsp.diagnostic.get_namespace(server.id))
end

---One server has all workspaces, so each buffer brings its own.
---@param server table
---@param buffer integer
local function add_workspace(server, buffer)
  local folder = files.workspace_of(buffer)
  if folder then
    local added = { { uri = vim.uri_from_fname(folder), name = folder } }
    client.call(server, "notify", "workspace/didChangeWorkspaceFolders", { event = { added = added, removed = {} } })
  end
end

---@param server table
---@param buffer integer
function M.on_attach(server, buffer)
  configure_diagnostics(server)
  add_workspace(server, buffer)
  if vim.bo[buffer].omnifunc == "" then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  end
  -- Neovim has just pointed gq at the server, which does not format prose or code.
  if files.is_mixed(buffer) and vim.bo[buffer].formatexpr == "v:lua.vim.lsp.formatexpr()" then
    vim.bo[buffer].formatexpr = ""
  end
  vim.api.nvim_create_autocmd({ "InsertLeave", "BufWritePost", "DiagnosticChanged" }, {
    group = vim.api.nvim_create_augroup("bnfls-" .. buffer, { clear = true }),
    buffer = buffer,
    callback = function(event)
      -- The reading of half-typed text changes with each key.
      if event.event == "InsertLeave" or vim.fn.mode() ~= "i" then
        describe(buffer)
      end
    end,
  })
  vim.schedule(function()
    describe(buffer)
  end)
  if options.current.on_attach then
    options.current.on_attach(server, buffer)
  end
end

---Asks for the name of a rule that an action has just made.
---@param command { arguments: { uri: string, position: { line: integer, character: integer } }[] }
local function start_rename(command)
  local uri, at = command.arguments[1].uri, command.arguments[1].position
  if uri ~= vim.uri_from_bufnr(0) then
    return
  end
  local line = vim.fn.getline(at.line + 1)
  local column = vim.fn.has("nvim-0.11") == 1 and vim.str_byteindex(line, "utf-16", at.character)
    or vim.str_byteindex(line, at.character, true)
  vim.api.nvim_win_set_cursor(0, { at.line + 1, column })
  vim.lsp.buf.rename()
end

---Lists the actions that the first menu has left out. The server knows each again by its ticket.
---@param command { arguments: { label: string, ticket: table }[][] }
local function more_actions(command)
  local buffer = vim.api.nvim_get_current_buf()
  local function label(choice) return choice.label end
  vim.ui.select(command.arguments[1], { prompt = "More rewrites and options:", format_item = label }, function(choice)
    if choice then
      client.execute(buffer, "bnfls.perform", choice.ticket, function(failure)
        return failure and client.notify(failure, vim.log.levels.ERROR)
      end)
    end
  end)
end

---The server reads from the disk what it is not attached to, so its edits do not fit such a buffer's unsaved text.
---@param edit { changes: table<string, table>?, documentChanges: { textDocument: { uri: string } }[]? }
---@param server_id integer
---@return string? problem
local function unsaved_elsewhere(edit, server_id)
  local uris = vim.tbl_keys(edit.changes or {})
  for _, change in ipairs(edit.documentChanges or {}) do
    uris[#uris + 1] = change.textDocument.uri
  end
  for _, uri in ipairs(uris) do
    local buffer = vim.uri_to_bufnr(uri)
    if vim.bo[buffer].modified and not vim.lsp.buf_is_attached(buffer, server_id) then
      return vim.fn.bufname(buffer)
        .. " has this name too, and changes that the server cannot see; save it, and rename again"
    end
  end
end

---Neovim would put the protocol's error code before the reason.
---@param failure? { message: string }
---@param edit? table
---@param context { client_id: integer }
local function on_rename(failure, edit, context, ...)
  local problem = failure and failure.message or unsaved_elsewhere(edit or {}, context.client_id)
  if problem then
    return client.notify(problem, vim.log.levels.WARN)
  end
  return vim.lsp.handlers["textDocument/rename"](nil, edit, context, ...)
end

---@return table config for vim.lsp.config and vim.lsp.start
function M.default()
  local given = options.current.settings
  return {
    name = "bnfls",
    cmd = options.current.cmd,
    filetypes = files.filetypes,
    settings = { bnfls = vim.tbl_isempty(given) and vim.empty_dict() or given },
    capabilities = options.current.capabilities,
    commands = { ["bnfls.startRename"] = start_rename, ["bnfls.moreActions"] = more_actions },
    handlers = { ["textDocument/rename"] = on_rename },
    reuse_client = client.is_live,
    before_init = function(params)
      params.capabilities.experimental = { commands = { "bnfls.startRename", "bnfls.moreActions" } }
      -- Neovim would watch only the folders that it started the server with, so the server looks for itself.
      if params.capabilities.workspace then
        params.capabilities.workspace.didChangeWatchedFiles = nil
      end
    end,
    -- Neovim 0.7 neither sends its settings nor says that it can be asked for them.
    on_init = M.send_settings,
    -- A user's own would replace it, so where Neovim has the event LspAttach, attach.lua calls it from there.
    on_attach = vim.fn.exists("##LspAttach") == 0 and M.on_attach or nil,
    -- The server is quick enough to hear of every key.
    flags = { debounce_text_changes = 0 },
  }
end

---From Neovim 0.11, what the user gave to vim.lsp.config("bnfls", …) lies over the default.
---@return table config
function M.current()
  local config = vim.deepcopy(vim.lsp.config and vim.lsp.config.bnfls or M.default())
  if type(config.root_dir) == "function" then
    config.root_dir = nil -- only vim.lsp.enable can call it
  end
  return config
end

---@param server table
function M.send_settings(server)
  local settings = M.current().settings
  server.config.settings, server.settings = settings, settings
  client.call(server, "notify", "workspace/didChangeConfiguration", { settings = settings })
end

---@return string? problem
function M.missing_server()
  local cmd = M.current().cmd
  if type(cmd) == "table" and vim.fn.executable(cmd[1]) == 0 then
    return cmd[1] .. " was not found. Run `go install ./cmd/bnfls` in the checkout, or set `cmd` in setup()."
  end
end

return M
