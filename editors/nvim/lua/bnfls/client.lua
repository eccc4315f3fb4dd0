-- Starts the server and attaches it to grammar buffers, on each version of Neovim.
local options = require("bnfls.options")

local M = {}

---@type string[]
M.filetypes = { "bnf", "ebnf", "abnf", "gbnf" }

---@type integer? the server that this module started, before Neovim 0.11
local started

---@param message string
---@param level? integer
function M.notify(message, level)
  vim.notify("bnfls: " .. message, level or vim.log.levels.INFO)
end

---@return table[] clients
function M.running()
  return vim.tbl_filter(function(client)
    return client.name == "bnfls"
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

---Runs one of the server's commands on a buffer.
---@param buffer integer
---@param command string
---@param argument table<string, any>
---@param on_answer fun(failure: string?, result: any)
function M.execute(buffer, command, argument, on_answer)
  for _, client in ipairs(M.running()) do
    if vim.lsp.buf_is_attached(buffer, client.id) then
      argument.uri = vim.uri_from_bufnr(buffer)
      local params = { command = command, arguments = { argument } }
      ---@param failure? { message: string }
      ---@param result any
      local function handler(failure, result)
        on_answer(failure and failure.message, result)
      end
      if vim.fn.has("nvim-0.11") == 1 then
        client:request("workspace/executeCommand", params, handler, buffer)
      else
        client.request("workspace/executeCommand", params, handler, buffer)
      end
      return
    end
  end
  on_answer("the server is not attached to this buffer; see :checkhealth bnfls")
end

---Keeps 'commentstring' and b:bnfls_notation in step with how the server reads the buffer.
---@param buffer integer
local function describe(buffer)
  M.execute(buffer, "bnfls.describe", {}, function(_, result)
    if result and vim.api.nvim_buf_is_valid(buffer) then
      vim.b[buffer].bnfls_notation = result.notation
      vim.bo[buffer].commentstring = vim.trim(result.commentOpen .. " %s " .. result.commentClose)
    end
  end)
end

---@param client table
local function quieten(client)
  local virtual_text = vim.diagnostic.config().virtual_text
  if virtual_text == true or (type(virtual_text) == "table" and not virtual_text.severity) then
    local serious = { severity = { min = vim.diagnostic.severity.WARN } }
    local merged = vim.tbl_extend("force", virtual_text == true and {} or virtual_text, serious)
    vim.diagnostic.config({ virtual_text = merged }, vim.lsp.diagnostic.get_namespace(client.id))
  end
end

---@param client table
---@param buffer integer
local function on_attach(client, buffer)
  if options.current.quiet then
    quieten(client)
  end
  if vim.bo[buffer].omnifunc == "" then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  end
  vim.api.nvim_create_autocmd({ "InsertLeave", "BufWritePost" }, {
    group = vim.api.nvim_create_augroup("bnfls-" .. buffer, { clear = true }),
    buffer = buffer,
    callback = function()
      describe(buffer)
    end,
  })
  vim.schedule(function()
    describe(buffer)
  end)
  if options.current.on_attach then
    options.current.on_attach(client, buffer)
  end
end

---@return table config for vim.lsp.config and vim.lsp.start_client
function M.config()
  local given = options.current.settings
  local settings = { bnfls = vim.tbl_isempty(given) and vim.empty_dict() or given }
  return {
    name = "bnfls",
    cmd = options.current.cmd,
    filetypes = M.filetypes,
    settings = settings,
    -- Neovim 0.7 neither sends its settings nor says that it can be asked for them.
    init_options = settings,
    capabilities = options.current.capabilities,
    on_attach = on_attach,
    -- The server is quick enough to hear of every key.
    flags = { debounce_text_changes = 0 },
  }
end

---@return string? problem
function M.missing_server()
  local program = options.current.cmd[1]
  if vim.fn.executable(program) == 0 then
    return program .. " was not found. Run `go install ./cmd/bnfls` in the checkout, or set `cmd` in setup()."
  end
end

---@param buffer integer
local function attach(buffer)
  if not options.current.autostart or vim.bo[buffer].buftype ~= "" then
    return
  end
  if M.missing_server() then
    vim.notify_once("bnfls: " .. M.missing_server(), vim.log.levels.WARN)
  elseif not vim.lsp.enable then
    local client = started and vim.lsp.get_client_by_id(started)
    if not client or client.is_stopped() then
      started = vim.lsp.start_client(M.config())
    end
    vim.lsp.buf_attach_client(buffer, started)
  end
end

---Serves grammar buffers from now on, and those that are open.
function M.enable()
  local group = vim.api.nvim_create_augroup("bnfls", { clear = true })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = M.filetypes,
    callback = function(event)
      vim.bo[event.buf].commentstring = vim.bo[event.buf].filetype == "abnf" and "; %s" or "# %s"
      attach(event.buf)
    end,
  })
  if vim.lsp.enable then
    vim.lsp.enable("bnfls", options.current.autostart)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.tbl_contains(M.filetypes, vim.bo[buffer].filetype) then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("doautocmd <nomodeline> FileType " .. vim.bo[buffer].filetype)
      end)
    end
  end
end

---Starts the server again, with the current options.
function M.restart()
  for _, client in ipairs(M.running()) do
    vim.lsp.stop_client(client.id)
  end
  started = nil
  if vim.lsp.enable then
    vim.lsp.config("bnfls", M.config())
  end
  M.enable()
end

return M
