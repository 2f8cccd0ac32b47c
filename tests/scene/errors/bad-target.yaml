target: consol2
