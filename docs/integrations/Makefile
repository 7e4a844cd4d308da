XREF_PAGE = pages/%.html
include xref.mk

docs: xref-pages

pages/%.html: render
	@mkdir -p $(@D)
	./render $* $@
