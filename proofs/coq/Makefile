# make checker   prove the checker sound, extract it, and build verified-checker
# make theorems  check every proof again with coqchk, and fail if any rests on an assumption
# make audit     both
#
# Nothing is written here: the sources are copied to $CERTIFY_BUILD and built there, so this folder
# may be read-only, and either path may hold spaces.

.PHONY: checker theorems audit
.DELETE_ON_ERROR:
export LC_ALL := C

COQ := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

ifndef CERTIFY_COPIED

.NOTPARALLEL:
export CERTIFY_BUILD ?= ../../build/coq

checker theorems audit:
	@for tool in coqc ocamlfind gzip; do command -v $$tool >/dev/null || { \
	  echo "$$tool is missing. On Debian: apt install coq ocaml-findlib libzarith-ocaml-dev"; \
	  exit 1; }; done
	@for file in $(COQ) *.ml Makefile; do copy="$$CERTIFY_BUILD/work/$$file"; \
	  cmp -s $$file "$$copy" || { mkdir -p "$${copy%/*}" && cat $$file >"$$copy"; } || exit; done
	@cd "$$CERTIFY_BUILD/work" && for file in $$(find . -name '*.v' -o -name '*.vo*'); do \
	  test -f "$$OLDPWD/$${file%.*}.v" || { rm -f $$file; touch Makefile; }; done
	@$(MAKE) --no-print-directory -C "$$CERTIFY_BUILD/work" CERTIFY_COPIED=yes $@

else

CHECKER := Spec.v $(filter checker/%,$(COQ))
# certify/api/verified.py works out the same digest, and refuses a program that has another.
SOURCES := $(sort $(CHECKER) limits.ml main.ml Makefile)
AUDITS := checker/Audit.v theory/Audit.v

audit: checker theorems
checker: ../verified-checker

../verified-checker: $(SOURCES) checker/Extract.vo
	@printf 'let sources = "%.64s"\nlet gzip = "%s"\n' \
	  "$$(cat $(SOURCES) | $$(command -v sha256sum || echo shasum -a 256))" \
	  "$$(command -v gzip)" >build.ml
	ocamlfind ocamlopt -package zarith,unix -c build.ml limits.ml
	ocamlfind ocamlopt -package zarith -w -a -open Limits -inline 50 -c verified.mli verified.ml
	ocamlfind ocamlopt -package zarith,unix -linkpkg build.cmx limits.cmx verified.cmx \
	  main.ml -o verified-checker
	@mv -f verified-checker $@ && echo "built $$(cd .. && pwd)/verified-checker"

theorems: $(AUDITS:.v=.closed) coqchk.log

%.vo: %.v Makefile
	@echo coqc $<
	@coqc -q -R . Packing $< >$*.log || { cat $*.log; exit 1; }

# Each `Print Assumptions` must have printed this one line, and there must be at least one.
%.closed: %.vo
	@asked=$$(grep -o 'Print Assumptions [A-Za-z]' $*.v | wc -l); \
	  closed=$$(grep -cx 'Closed under the global context' $*.log); \
	  echo "$*.v:" $$closed of $$asked "theorems are closed under the global context"; \
	  test $$asked -gt 0 && test $$closed -eq $$asked || { cat $*.log; exit 1; }
	@touch $@

# The summary names every axiom, admitted proof and unchecked definition, in any file.
coqchk.log: $(COQ:.v=.vo)
	@echo coqchk
	@coqchk -silent -o -R . Packing $^ >$@ 2>&1 || { cat $@; exit 1; }
	@cat $@; grep -q 'Axioms: <none>' $@ && ! grep -q 'Packing\.' $@

NEEDED := $(if $(filter checker,$(MAKECMDGOALS)),$(CHECKER),$(COQ))
$(MAKECMDGOALS).d: $(NEEDED) Makefile
	@coqdep -R . Packing $(NEEDED) >$@
include $(MAKECMDGOALS).d

endif
