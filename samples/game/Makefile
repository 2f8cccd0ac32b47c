# make         links each scene: NAME.bin for the tests, NAME.h for the program
# make test    compares each frame with golden/NAME.png
# make update  accepts the frames as they are now
#
# To build in another folder: make -f path/to/Makefile

SOURCE := $(dir $(lastword $(MAKEFILE_LIST)))
VPATH = $(SOURCE)
IMAGES = title.bin level.bin
COMPARE = vidrender -t console2 $(IMAGES) --compare-dir $(SOURCE)golden --diff-dir diffs

all: $(IMAGES)

%.bin: %.yaml
	vidlink $< --header $*.h --depfile $*.d -o $@

test: $(IMAGES)
	$(COMPARE) --junit results.xml

update: $(IMAGES)
	$(COMPARE) --update

clean:
	rm -rf $(IMAGES) $(IMAGES:.bin=.h) $(IMAGES:.bin=.d) diffs results.xml

.PHONY: all test update clean
-include $(IMAGES:.bin=.d)
