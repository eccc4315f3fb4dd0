-- Finds, calls and stops the server's client, on each version of Neovim.
local M = {}

---@type integer? the client that the plugin started. Neovim does not list it until it is initialized.
M.started = nil

---@type table<integer, boolean> clients that were told to stop. Neovim lists them until they have exited.
local retired = {}

---@param message string
---@param level? integer
function M.notify(message, level)
  vim.notify("bnfls: " .. message, level or vim.log.levels.INFO)
end

---A client's functions became methods in Neovim 0.11.
---@param client table
---@param name string
---@return any
function M.call(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param client table
---@return boolean
function M.is_live(client)
  return client.name == "bnfls" and not retired[client.id] and not M.call(client, "is_stopped")
end

---@return table[] clients
function M.running()
  local clients = vim.tbl_filter(function(client)
    return client.id ~= M.started
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
  clients[#clients + 1] = M.started and vim.lsp.get_client_by_id(M.started)
  return vim.tbl_filter(M.is_live, clients)
end

function M.stop()
  for _, client in ipairs(M.running()) do
    retired[client.id] = true
    -- Neovim clears only the buffers that were attached, not those of the workspace's other files.
    vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(client.id))
    M.call(client, "stop")
  end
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
      M.call(client, "request", "workspace/executeCommand", params, function(failure, result)
        on_answer(failure and failure.message, result)
      end, buffer)
      return
    end
  end
  on_answer("the server is not attached to this buffer; see :checkhealth bnfls")
end

return M
