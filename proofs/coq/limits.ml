(* The limits of docs/certificate.md on size, work and memory.

   Nothing here computes a result. It can only stop the program, which then gives no verdict. *)

(* The file is unreadable, or is past a limit. *)
exception Refused of string

let refuse format = Printf.ksprintf (fun why -> raise (Refused why)) format
let bytes = 512 * 1024 * 1024
let sum_bits = 1 lsl 22
let free_unzipped, gzip_ratio = (64 * 1024 * 1024, 250)

let denominator d =
  if Z.numbits d <= sum_bits then d
  else refuse "a sum needs a denominator past the limit of %d bits" sum_bits

(* The factor by which the user has raised the limits on work, memory and a gzip's ratio. *)
let allowance =
  lazy
    (match Sys.getenv_opt "CERTIFY_WORK" with
    | None | Some "" -> 1.
    | Some text
      when String.length text <= 9 && text.[0] <> '0'
           && String.for_all (fun c -> '0' <= c && c <= '9') text -> float_of_string text
    | Some _ -> refuse "CERTIFY_WORK is not a whole number from 1 to 999999999")

let times usual = Lazy.force allowance *. float usual

(* Extracted code never overwrites a value, so what it allocates measures its work in every loop,
   on any machine. Only what it keeps, searches in tables and arithmetic cost more than that. *)
let comparisons, arithmetic = (ref 0, ref 0)

let steps () =
  let young, kept, old = Gc.counters () in
  ((young +. kept +. old) /. 12.) +. float (!arithmetic + (!comparisons / 4))

module Big_int_Z = struct
  include Big_int_Z

  let[@inline] compare_big_int a b = incr comparisons; compare_big_int a b
  let[@inline] short n = Obj.is_int (Obj.repr n)

  (* The cost of a product of so many words, [dearness] times if neither factor is short. *)
  let charge dearness m n =
    let root = truncate (sqrt (float (max 1 (min m n)))) in
    arithmetic := !arithmetic + (max m n * (1 + (dearness * (root - 1))) / 24)

  let[@inline] mult_big_int a b =
    if not (short a && short b) then charge 1 (Z.size a) (Z.size b);
    mult_big_int a b

  let[@inline] charge_division a b = if not (short a) then charge 2 (Z.size a - Z.size b) (Z.size b)
  let div_big_int a b = charge_division a b; div_big_int a b
  let mod_big_int a b = charge_division a b; mod_big_int a b

  let gcd_big_int a b =
    let g = gcd_big_int a b in
    if short a && short b then incr arithmetic
    else charge 16 (max (Z.size a) (Z.size b)) (min (Z.size a) (Z.size b) - Z.size g);
    g
end

(* The bytes of the file on disk, and the bytes and the commas of its text so far. *)
let file_length, text_length, commas = (ref 0, ref 0, ref 0)

let enforce () =
  let past what unit limit =
    refuse "it is past the limit of %.0f %s of %s; to allow N times as much, set CERTIFY_WORK=N"
      limit unit what
  in
  let items = min !commas !file_length in
  let most_steps = times ((1 lsl 27) + (2 * !text_length) + (128 * items)) in
  if steps () > most_steps then past "work" "steps" most_steps;
  let most_memory = times ((1 lsl 30) + (2 * !text_length) + (512 * items)) in
  if float ((Gc.quick_stat ()).heap_words * Sys.word_size / 8) > most_memory then
    past "memory" "bytes" most_memory

(* Run [work], and look at the limits twenty times in each second of it and once at its end. *)
let within work =
  let watching = ref true in
  let look _ = if !watching then enforce () in
  Sys.set_signal Sys.sigvtalrm (Signal_handle look);
  ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = 0.05; it_value = 0.05 });
  match work () with
  | result -> watching := false; enforce (); result
  | exception error -> watching := false; raise error
