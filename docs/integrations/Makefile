XREF_PAGE = pages/%.html
XREF_TRACK = lines
include xref.mk

docs: xref-pages

pages/%.html: render
	@mkdir -p $(@D)
	./render $* $@
