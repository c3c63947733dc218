(* verified-checker [--json] CERTIFICATE

   Input and output around [check_file] of checker/Main.v. The exit status is 0 if every claim
   holds, 1 if a claim is false, and 2 if the file is unreadable, malformed or past a limit. *)

exception Not_json of string

(* [fold_left next] over the bytes of the channel, which may hold at most [most] of them. There
   an opening bracket counts as 9. *)
let parse channel most =
  let buffer = Bytes.create 65536 and line = ref 1 and brackets = ref 0 in
  let rec rest state =
    let count = input channel buffer 0 (Bytes.length buffer) in
    Limits.text_length := !Limits.text_length + count;
    if !Limits.text_length > Limits.bytes then
      Limits.refuse "it is larger than the limit of %d bytes" Limits.bytes;
    if float (!Limits.text_length + (8 * !brackets)) > most then
      Limits.refuse "it unzips past the limit of %d times its size" Limits.gzip_ratio;
    let rec feed state i =
      match state with
      | Verified.Failed why -> raise (Not_json (Printf.sprintf "line %d: %s" !line why))
      | _ when i = count -> state
      | _ ->
          let byte = Bytes.get buffer i in
          (match byte with
          | '\n' -> incr line
          | ',' -> incr Limits.commas
          | '[' | '{' -> incr brackets
          | _ -> ());
          feed (Verified.next state byte) (i + 1)
    in
    if count = 0 then state else rest (feed state 0)
  in
  rest Verified.start

(* The gzip program would also undo other kinds of compression, so look at the signature first. *)
let parse_zipped file =
  let signature = Bytes.create 2 in
  if Unix.read file signature 0 2 < 2 || Bytes.to_string signature <> "\x1f\x8b" then
    Limits.refuse "cannot read it: not a gzipped file";
  ignore (Unix.lseek file 0 SEEK_SET);
  let output, input = Unix.pipe ~cloexec:true () in
  let gzip = Unix.create_process_env Build.gzip [| "gzip"; "-dc" |] [||] file input Unix.stderr in
  Unix.close input;
  let most = Limits.(times (free_unzipped + (gzip_ratio * !file_length))) in
  let state = parse (Unix.in_channel_of_descr output) most in
  if snd (Unix.waitpid [] gzip) = WEXITED 0 then state
  else Limits.refuse "cannot read it: gzip finds it damaged"

let verdict json path =
  let file = Unix.openfile path [ O_RDONLY ] 0 in
  let stats = Unix.fstat file in
  if stats.st_kind = S_DIR then Limits.refuse "cannot read it: it is a folder";
  Limits.file_length := if stats.st_kind = S_REG then stats.st_size else Limits.bytes;
  Verified.verdict json
    (if Filename.check_suffix path ".gz" then parse_zipped file
     else parse (Unix.in_channel_of_descr file) infinity)

(* Short, and in printable ASCII, whatever name from the file it quotes. *)
let printable why =
  let safe = function '"' | '\\' -> '?' | ' ' .. '~' as char -> char | _ -> '?' in
  String.map safe (if String.length why <= 200 then why else String.sub why 0 197 ^ "...")

let run ~json path =
  let reject status kind why =
    Printf.eprintf "%s: %s: %s\n" path kind (printable why);
    let null label = Printf.sprintf "\"%s\": null, " label in
    if json then
      Printf.printf "{\"valid\": false, %s\"error\": \"%s\"}\n"
        (String.concat "" (List.map null Verified.labels)) (printable why);
    status
  in
  let not_checked = reject 2 "not checked" in
  match Limits.within (fun () -> verdict json path) with
  | Ok output -> print_string output; 0
  | Invalid why -> reject 1 "invalid" why
  | Malformed why | (exception Not_json why) -> reject 2 "malformed" why
  | exception Limits.Refused why -> not_checked why
  | exception Sys_error why -> not_checked ("cannot read it: " ^ why)
  | exception Unix.Unix_error (error, _, _) ->
      not_checked ("cannot read it: " ^ Unix.error_message error)
  | exception (Out_of_memory | Stack_overflow) -> not_checked "out of memory"

let () =
  let usage = "usage: verified-checker [--json] CERTIFICATE" in
  let json = ref false and paths = ref [] in
  let add path = paths := path :: !paths in
  let identify () = print_endline Build.sources; exit 0 in
  Arg.parse
    (Arg.align
       [ ("--json", Set json, " print the figures as JSON");
         ("--sources", Unit identify, " print the SHA-256 of the sources that it was built from");
         ("--", Rest add, " end the options") ])
    add usage;
  (* Most of what survives its first collection lives to the end. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  match !paths with
  | [ path ] -> exit (run ~json:!json path)
  | _ -> prerr_endline usage; exit 2
