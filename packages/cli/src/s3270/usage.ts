export const USAGE = `Usage: greenroom s3270 [options] [[L:][LU@]HOST[:PORT] | FILE.s3270]

Reads s3270's actions from standard input, a line at a time, such as
  Wait(InputField) String("demo") Enter Ascii
L: connects with TLS. Without a host, begin with Connect(HOST:PORT).

Options:
  -model [3278-|3279-]N     model 2 to 5 (default: 3279-4)
  -oversize COLUMNSxROWS    a larger screen, as IBM-DYNAMIC
  -codepage, -charset NAME  the host code page (default: bracket)
  -tn TYPE                  the terminal type to tell the host
  -devname NAME             the device name to tell a host that asks for one
  -nvt                      begin in line mode
  -port N                   the port of a host that names none (default: 23)
  -connecttimeout SECONDS   how long to wait for the first screen
  -cafile FILE              trust these authorities
  -cadir FOLDER             trust those in a folder that "openssl rehash" made
  -accepthostname NAME      the name that the host's certificate must have
  -noverifycert             accept any certificate; -verifycert undoes this
  -certfile FILE            a client certificate, as PEM; also -chainfile
  -keyfile FILE             its key
  -keypasswd file:FILE      the key's password; also string:TEXT
  -utf8                     read and write UTF-8, whatever the locale
  -scriptport N             take scripts on this port of 127.0.0.1, 0 for any
  -scriptportonce           end after the first of them
  -trace                    trace all traffic, with hidden text blanked
  -tracefile FILE           where to; Query(TraceFile) names the default
  -tracefilesize N[K|M]     at this size it becomes FILE- (default: 16M)
  -set NAME, -clear NAME    turn a setting on or off; Set() lists them
  -set NAME=VALUE           give a setting a value
  -xrm 's3270.NAME: VALUE'  the same
  -v, --version             print the version
  -h, --help                print this help

-script is accepted, without effect.`;
