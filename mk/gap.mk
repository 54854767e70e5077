# The GAP package. GAPROOT chooses among several installations, and GAP names the program.

GAP ?= gap
PWL_GAP = $(GAP) -q -A --quitonbreak -c 'SetPackagePath("pwl", "$(CURDIR)/gap");'
require_gap_package = $(REQUIRE) "GAP's package $(1)" \
    '$(GAP) -q -A -c "QuitGap(TestPackageAvailability(\"$(1)\") <> fail);" </dev/null' gap-$(1)

.PHONY: configure-gap gap demo dist test-gap lint-gap

test: test-gap
lint: lint-gap

configure-gap:
	@$(REQUIRE) 'GAP with its headers' \
	    '. "$(or $(GAPROOT),$$($(GAP) --print-gaproot </dev/null))/sysinfo.gap" && \
	     $$GAP_CC $$GAP_CPPFLAGS $$CPPFLAGS -E -include gap_all.h - </dev/null' \
	    gap gap-dev libgap-dev gap-online-help
	cd gap && GAP='$(GAP)' ./configure $(GAPROOT)

gap: configure-gap
	$(MAKE) -C gap

demo: gap
	@$(call require_gap_package,grape)
	@$(PWL_GAP) gap/dev/demo.g </dev/null

dist: configure-gap
	$(MAKE) -C gap dist

test-gap: gap
	@$(foreach name,grape io transgrp primgrp,$(call require_gap_package,$(name)) &&) true
	@$(REQUIRE) Python 'command -v python3' python3
	GAP='$(GAP)' python3 -m unittest discover --start-directory gap/dev/tests --verbose

lint-gap: configure-gap
	$(MAKE) -C gap lint
