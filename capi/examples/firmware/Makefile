# `make run` builds the firmware and runs it. `make check` also holds the library to its budget.
# Needs gcc-arm-none-eabi, libnewlib-arm-none-eabi and qemu-system-arm.
ROOT := ../../..
OUT := $(ROOT)/python/target/example
FROSTRIE ?= cargo run --quiet --manifest-path $(ROOT)/Cargo.toml --package frostrie-cli --
LINK := arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -Os -std=c99 -Wall -Wextra -Werror \
  -I$(ROOT)/capi/include -I$(OUT) -ffunction-sections -fdata-sections \
  -nostartfiles --specs=nano.specs -Tboard.ld -Wl,--gc-sections,-z,noexecstack
QEMU := timeout 60 qemu-system-arm -cpu cortex-m3 -machine lm3s6965evb -display none -nic none \
  -chardev stdio,id=out -semihosting-config enable=on,target=native,chardev=out </dev/null -kernel
BOARD := board.c $(OUT)/frostrie.o

.PHONY: run check always
.DELETE_ON_ERROR:

run: $(OUT)/main.elf
	$(QEMU) $<

check: $(OUT)/main.elf $(OUT)/minimal.elf $(OUT)/empty.elf
	$(QEMU) $(OUT)/main.elf >$(OUT)/printed
	diff expected.txt $(OUT)/printed
	$(QEMU) $(OUT)/minimal.elf
	arm-none-eabi-size $(OUT)/minimal.elf $(OUT)/empty.elf | awk ' \
	  NR == 2 { code = $$1; ram = $$2 + $$3 } NR == 3 { code -= $$1 } END { \
	    print "frostrie_open and frostrie_contains:", code, "bytes of code,", ram, "of static RAM"; \
	    exit !(NR == 3 && code <= 8000 && ram == 0) }'

$(OUT)/main.elf: main.c $(BOARD) $(patsubst %,$(OUT)/%.h,words pins lemmas glosses icelandic)
	$(LINK) $< $(BOARD) -o $@
$(OUT)/minimal.elf: minimal.c $(BOARD) $(OUT)/words.h
	$(LINK) $< $(BOARD) -o $@
$(OUT)/empty.elf: minimal.c $(BOARD) $(OUT)/words.h
	$(LINK) -DEMPTY $< $(BOARD) -o $@

$(OUT)/frostrie.o: always | $(OUT)
	$(ROOT)/capi/firmware thumbv7m-none-eabi $@

$(OUT)/words.h: $(ROOT)/examples/lookup/words.frost | $(OUT)
	$(FROSTRIE) export $< --as c --name words -o $@
$(OUT)/icelandic.h: $(ROOT)/icelandic/data/rules.frost | $(OUT)
	$(FROSTRIE) export $< --as c --name icelandic -o $@
$(OUT)/pins.h: pins.tsv | $(OUT)
	$(FROSTRIE) build $< --values int -o - | $(FROSTRIE) export - --as c --name pins -o $@
$(OUT)/lemmas.h: lemmas.tsv | $(OUT)
	$(FROSTRIE) build $< --values multi -o - | $(FROSTRIE) export - --as c --name lemmas -o $@
$(OUT)/glosses.h: glosses.tsv | $(OUT)
	$(FROSTRIE) build $< --values text --compress -o - | $(FROSTRIE) export - --as c --name glosses -o $@

$(OUT):
	mkdir -p $@
