    .set    PIXEL, 0x10000              ; XOFFS and XINCR are in 65536ths

; Starts screen line `line` up to six pixels to either side of source column `middle`.
    .macro  wave middle, line
    setreg  XOFFS, (middle + 4.4 * sin(line / 41) + 1.2 * sin(line / 13)) * PIXEL
    .endm
