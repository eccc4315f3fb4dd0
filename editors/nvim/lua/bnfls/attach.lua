-- Starts one server, and attaches it to grammar buffers.
local client = require("bnfls.client")
local config = require("bnfls.config")
local files = require("bnfls.files")
local options = require("bnfls.options")

local M = {}

---@param buffer integer
local function start(buffer)
  if not vim.lsp.start then
    client.started = vim.lsp.start_client(config.current())
    return client.started and vim.lsp.buf_attach_client(buffer, client.started)
  end
  -- It reuses a client that the user's own vim.lsp.enable has begun to start.
  vim.api.nvim_buf_call(buffer, function()
    client.started = vim.lsp.start(config.current(), { bufnr = buffer, reuse_client = client.is_live })
  end)
end

---@param buffer integer
local function attach(buffer)
  if not files.is_served(buffer) then
    return
  end
  local server = client.running()[1]
  if server then
    return vim.lsp.buf_is_attached(buffer, server.id) or vim.lsp.buf_attach_client(buffer, server.id)
  end
  local problem = config.missing_server()
  if problem then
    vim.notify_once("bnfls: " .. problem, vim.log.levels.WARN)
  else
    start(buffer)
  end
end

---Waits for the end of the current event: a plugin manager calls setup() right after it has run plugin/.
---@param buffer integer
local function attach_soon(buffer)
  vim.schedule(function()
    if options.current.autostart then
      attach(buffer)
    end
  end)
end

---@param event { buf: integer, data: { client_id: integer } }
function M.on_lsp_attach(event)
  local server = vim.lsp.get_client_by_id(event.data.client_id)
  if server and server.name == "bnfls" then
    config.on_attach(server, event.buf)
  end
end

---Serves grammar buffers from now on, and those that are open.
function M.enable()
  local group = vim.api.nvim_create_augroup("bnfls", { clear = true })
  vim.api.nvim_create_autocmd({ "FileType", "BufWritePost", "InsertLeave" }, {
    group = group,
    callback = function(event)
      -- A Markdown file can gain its first grammar at any time.
      local filetype = vim.bo[event.buf].filetype
      if filetype == "markdown" or event.match == filetype and vim.tbl_contains(files.filetypes, filetype) then
        attach_soon(event.buf)
      end
    end,
  })
  if vim.fn.exists("##LspAttach") == 1 then
    vim.api.nvim_create_autocmd("LspAttach", { group = group, callback = M.on_lsp_attach })
  end
  vim.tbl_map(attach_soon, vim.api.nvim_list_bufs())
end

---Starts the server again, for the buffers that it had and for the current one.
function M.restart()
  local buffers = { vim.api.nvim_get_current_buf() }
  for _, server in ipairs(client.running()) do
    vim.list_extend(buffers, vim.tbl_filter(function(buffer)
      return vim.lsp.buf_is_attached(buffer, server.id)
    end, vim.api.nvim_list_bufs()))
  end
  client.stop()
  vim.tbl_map(attach, buffers)
end

---Brings a running server in line with new options. Only a new command or new capabilities need a new server.
---@param before bnfls.Options
function M.reconfigure(before)
  local now = options.current
  if vim.lsp.config then
    vim.lsp.config("bnfls", {}) -- changes nothing, but has lsp/bnfls.lua read again
  end
  local needs_new = not (vim.deep_equal(before.cmd, now.cmd) and vim.deep_equal(before.capabilities, now.capabilities))
  if needs_new or before.autostart and not now.autostart then
    client.stop()
  end
  for _, server in ipairs(client.running()) do
    -- One that is still starting takes the new options when it is ready.
    if server.initialized then
      config.send_settings(server)
      for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
        if vim.lsp.buf_is_attached(buffer, server.id) then
          config.on_attach(server, buffer)
        end
      end
    end
  end
  M.enable()
end

return M
