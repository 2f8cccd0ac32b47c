# Builds deep.vcp as a pipeline would. The depfiles tell make what each output was made from, so
# a change to the picture or to wave.inc rebuilds what it touches and nothing else.
#
# To build in another folder: make -f path/to/Makefile

SOURCE := $(dir $(lastword $(MAKEFILE_LIST)))
VPATH = $(SOURCE)

deep.png: deep.vram
	vidrender -t mc1 $< -o $@

# Before the first build there is no depfile to say that the picture must come first.
deep.vram: deep.vcp | whale.bin
	vcpasm $< -I . --lint -Werror --depfile deep.d -o $@

whale.bin: whale.png
	png2bg -t mc1 $< --exact --palette-out whale-palette.bin --depfile whale.d -o $@

clean:
	rm -f deep.png deep.vram deep.d whale.bin whale-palette.bin whale.d

.PHONY: clean
-include deep.d whale.d
