-- Runs with the plugin installed but not loaded, as under a plugin manager that loads it lazily.
local t = require("helpers")
local codes, eventually, said, open = t.codes, t.eventually, t.said, t.open

local start_client, starts = vim.lsp.start_client, {}
vim.lsp.start_client = function(config)
  table.insert(starts, table.concat(config.cmd, " "))
  return start_client(config)
end

local function attached()
  return vim.tbl_filter(function(server)
    return vim.lsp.buf_is_attached(0, server.id)
  end, require("bnfls.client").running())[1]
end

---Stands in for Neovim 0.11 as its source has it: a configuration is lsp/NAME.lua under the user's,
---and vim.lsp.start offers reuse_client every client that has not exited.
local function imitate_newer_neovim(users)
  vim.lsp.config = setmetatable({}, {
    __index = function(_, name)
      local file = vim.api.nvim_get_runtime_file("lsp/" .. name .. ".lua", false)[1]
      return vim.tbl_deep_extend("force", dofile(file), users)
    end,
    __call = function(_, _, config) users = vim.tbl_deep_extend("force", users, config) end,
  })
  vim.lsp.stop_client = function() error("this is deprecated") end
  vim.lsp.start = function(config, options)
    local reused = vim.tbl_filter(function(server)
      return options.reuse_client(server, config)
    end, vim.lsp.get_active_clients())[1]
    local id = reused and reused.id or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(options.bufnr, id)
    return id
  end
end

t.run("starting", {
  { "setup() right after plugin/ starts one server, with its options", function()
    open("table.bnf", { "S -> A | a", "A -> a b" })
    vim.bo.filetype = "bnf"
    vim.cmd("packadd bnfls")
    require("bnfls").setup({ cmd = { "bnfls", "serve", "--stdio" }, settings = { target = "ll1" } })
    eventually(codes, "ll1-conflict")
    assert(vim.deep_equal(starts, { "bnfls serve --stdio" }), vim.inspect(starts))
  end },
  { "a later setup() changes the settings of the running server", function()
    local called = 0
    require("bnfls").setup({ cmd = { "bnfls", "serve", "--stdio" }, on_attach = function() called = called + 1 end })
    eventually(codes, "")
    assert(#starts == 1 and called == 1, #starts .. " starts, " .. called .. " calls")
  end },
  { "the event LspAttach of later versions does the plugin's own work, for this server only", function()
    local called = 0
    require("bnfls.options").current.on_attach = function() called = called + 1 end
    for _, id in ipairs({ attached().id, attached().id + 100 }) do
      require("bnfls.attach").on_lsp_attach({ buf = vim.api.nvim_get_current_buf(), data = { client_id = id } })
    end
    assert(called == 1, called .. " calls")
  end },
  { ":BnflsRestart gives the buffer a new server, and each finding once", function()
    open("again.bnf", { "S -> S a | b" })
    eventually(codes, "left-recursion-direct")
    local old = attached().id
    vim.cmd("BnflsRestart")
    eventually(function() return vim.lsp.get_client_by_id(old) end, nil)
    eventually(codes, "left-recursion-direct")
    assert(attached().id ~= old and #starts == 2)
  end },
  { "lsp/bnfls.lua is a configuration that starts the server", function()
    require("bnfls").setup({ autostart = false })
    eventually(function() return #vim.lsp.get_active_clients() end, 0)
    open("own.bnf", { "S -> S a | b" })
    local config = dofile(vim.api.nvim_get_runtime_file("lsp/bnfls.lua", false)[1])
    assert(vim.tbl_contains(config.filetypes, "bnf"))
    vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
    eventually(codes, "left-recursion-direct")
  end },
  { "a missing server gives advice", function()
    require("bnfls").setup({ cmd = { "no-such-bnfls" } })
    open("lonely.bnf", { "S -> a" })
    said("no%-such%-bnfls was not found. Run `go install")
  end },
  { "with the interface of 0.11, a restart keeps the user's cmd and leaves the dying client", function()
    imitate_newer_neovim({ cmd = { "bnfls", "--stdio" } })
    require("bnfls").setup()
    open("newer.bnf", { "S -> S a | b" })
    eventually(codes, "left-recursion-direct")
    local old = attached().id
    vim.cmd("BnflsRestart")
    eventually(function() return vim.lsp.get_client_by_id(old) end, nil)
    eventually(codes, "left-recursion-direct")
    assert(attached().id ~= old and starts[#starts] == "bnfls --stdio" and starts[#starts - 1] == starts[#starts])
  end },
})
