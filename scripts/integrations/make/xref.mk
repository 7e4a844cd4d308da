# Regenerates just the pages that xref says are stale. It needs GNU make 4.2 or later.
#
#     XREF_PAGE = pages/%.html
#     include xref.mk
#     docs: xref-pages
#     pages/%.html:
#             ./render $* >$@
#
# docs/builds.md describes the variables.

ifeq ($(findstring %,$(XREF_PAGE)),)
$(error set XREF_PAGE to a pattern such as pages/%.html before including xref.mk)
endif

XREFCTL ?= xrefctl
XREF_ROOT ?= .
XREF_SOURCES ?= %
XREF_MATCH ?=
XREF_TRACK ?= none
XREF_PLAIN_LINKS ?=
XREF_CONSUMER ?= make:$(XREF_PAGE)
XREF_STATE ?= $(dir $(firstword $(subst %,x ,$(XREF_PAGE)))).xref-make

xref_default_goal := $(.DEFAULT_GOAL)
xref_makefile := $(firstword $(MAKEFILE_LIST))
xref = $(XREFCTL) -C '$(XREF_ROOT)'
xref_match = $(or $(foreach line,$(XREF_MATCH),--match '$(subst ','\'',$(line))'),--match '')
xref_list = $(xref) --no-sync rebuild-list -0 --consumer '$(XREF_CONSUMER)' --track '$(XREF_TRACK)' \
    $(xref_match) $(if $(filter-out no,$(XREF_PLAIN_LINKS)),--plain-links,--tooltips)

# Neither make nor a recipe can keep a name with a space or a quote in one piece. Such bytes become
# `?` before make reads a list, and then the name is refused.
xref_save = >'$(XREF_STATE)/raw' && LC_ALL=C tr -c '\000A-Za-z0-9_./+,@\200-\377-' '[?*]' \
    <'$(XREF_STATE)/raw' | tr '\000' '\n' >'$(XREF_STATE)/$1'
xref_read = $(filter $(XREF_SOURCES),$(strip $(file <$(XREF_STATE)/$1)))
xref_pages_of = $(patsubst %,$(XREF_PAGE),$1)
xref_odd = $(foreach name,$1,$(if $(findstring ?,$(name))$(filter -%,$(name)),$(name)))

.PHONY: xref-pages xref-build xref-stale

# The list is acknowledged only once all its pages are made. The token comes first: whatever joins
# the list while the others are read is then built, but stays pending.
xref-pages:
	@mkdir -p '$(XREF_STATE)' && $(xref) index
	@$(xref_list) --token-file '$(abspath $(XREF_STATE))/token' $(call xref_save,stale)
	@$(xref_list) --removed $(call xref_save,removed)
	@$(xref) --no-sync files -0 $(xref_match) $(call xref_save,all)
	@$(MAKE) --no-print-directory -f '$(xref_makefile)' xref-build XREF_IS_BUILDING=yes
	@$(xref) ack "$$(cat '$(XREF_STATE)/token')"

ifdef XREF_IS_BUILDING
unexport XREF_IS_BUILDING
xref_all := $(call xref_read,all)
ifneq ($(strip $(call xref_odd,$(xref_all))),)
$(error make cannot handle the name $(firstword $(call xref_odd,$(xref_all))), where ? stands for an odd \
    character; rename the file, or leave it out of XREF_SOURCES)
endif

# The pages of the last build tell what is gone even after the index folder has been deleted.
xref_removed := $(call xref_read,removed) $(call xref_read,built)
xref_removed := $(filter-out $(xref_all) $(call xref_odd,$(xref_removed)),$(xref_removed))
xref_stale := $(call xref_pages_of,$(filter $(xref_all),$(call xref_read,stale)))

.DELETE_ON_ERROR:
ifneq ($(xref_stale),)
$(xref_stale): xref-stale
endif
xref-build: $(call xref_pages_of,$(xref_all))
ifneq ($(xref_removed),)
	@$(file >$(XREF_STATE)/gone,$(call xref_pages_of,$(xref_removed)))
	xargs rm -f -- <'$(XREF_STATE)/gone'
endif
	@cp '$(XREF_STATE)/all' '$(XREF_STATE)/built'
endif

.DEFAULT_GOAL := $(xref_default_goal)
