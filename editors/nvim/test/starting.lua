-- Runs with the plugin installed but not loaded, as under a plugin manager that loads it lazily.
local t = require("helpers")
local codes, eventually, said, open = t.codes, t.eventually, t.said, t.open

local start_process, starts = require("vim.lsp.rpc").start, {}
require("vim.lsp.rpc").start = function(command, arguments, ...)
  -- Neovim 0.7 passes the program apart from its arguments.
  table.insert(starts, table.concat(type(command) == "table" and command or { command, unpack(arguments) }, " "))
  return start_process(command, arguments, ...)
end

local function attached()
  return vim.tbl_filter(function(server)
    return vim.lsp.buf_is_attached(0, server.id)
  end, require("bnfls.client").running())[1]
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
    eventually(function() return #(vim.lsp.get_clients or vim.lsp.get_active_clients)() end, 0)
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
  { "a user's own on_attach leaves the plugin's work in place", needs = "nvim-0.11", function()
    require("bnfls.client").stop()
    local called = 0
    vim.lsp.config("bnfls", { cmd = { "bnfls", "--stdio" }, on_attach = function() called = called + 1 end })
    require("bnfls").setup()
    vim.fn.mkdir("project/.git", "p")
    vim.fn.writefile({ "S -> S a | b" }, "project/closed.bnf")
    open("project/open.bnf", { "S -> a" })
    eventually(function() return codes(vim.fn.bufadd("project/closed.bnf")) end, "left-recursion-direct")
    eventually(require("bnfls").verdict, "fit for top-down")
    assert(called > 0)
  end },
  { "a restart keeps the user's cmd and leaves the dying client", needs = "nvim-0.11", function()
    open("newer.bnf", { "S -> S a | b" })
    eventually(codes, "left-recursion-direct")
    local old = attached().id
    vim.cmd("BnflsRestart")
    eventually(function() return vim.lsp.get_client_by_id(old) end, nil)
    eventually(codes, "left-recursion-direct")
    assert(attached().id ~= old and starts[#starts] == "bnfls --stdio" and starts[#starts - 1] == starts[#starts])
  end },
})
