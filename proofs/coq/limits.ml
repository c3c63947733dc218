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

(* Extracted code never overwrites a value, so what it allocates measures its work, in every loop
   and the same in every run. Only products and quotients of long numbers cost more than that. *)
let bytes_per_step = 384.
let long_steps = ref 0
let steps () = (Gc.allocated_bytes () /. bytes_per_step) +. float !long_steps

module Big_int_Z = struct
  include Big_int_Z

  let[@inline] short n = Obj.is_int (Obj.repr n)

  let charge_long dearness a b =
    let longer = max (Z.size a) (Z.size b) and shorter = min (Z.size a) (Z.size b) in
    long_steps := !long_steps + (dearness * longer * (1 + truncate (sqrt (float shorter))) / 16)

  let[@inline] charge dearness a b = if not (short a && short b) then charge_long dearness a b
  let mult_big_int a b = charge 1 a b; mult_big_int a b
  let div_big_int a b = charge 2 a b; div_big_int a b
  let mod_big_int a b = charge 2 a b; mod_big_int a b
  let gcd_big_int a b = charge 16 a b; gcd_big_int a b
end

(* The length of the JSON text so far, and of the file on disk. *)
let text_length, file_length = (ref 0, ref 0)

let enforce () =
  let past what unit limit =
    refuse "it is past the limit of %.0f %s of %s; to allow N times as much, set CERTIFY_WORK=N"
      limit unit what
  in
  let most_steps = times ((1 lsl 27) + (4 * !text_length)) in
  if steps () > most_steps then past "work" "steps" most_steps;
  let most_memory = times ((1 lsl 30) + (64 * min !text_length (16 * !file_length))) in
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
