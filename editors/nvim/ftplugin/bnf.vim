" Until the server has seen which comments the file uses.
setlocal commentstring=#\ %s
