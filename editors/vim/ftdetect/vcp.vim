autocmd BufRead,BufNewFile *.vcp,*.VCP setlocal filetype=vcp
