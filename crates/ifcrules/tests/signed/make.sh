#!/usr/bin/env bash
# Makes the signed models and certificates of the tests anew, with OpenSSL 3. The keys are thrown away.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
repository=$here/../../../..
examples=$repository/features/SIG/examples
keys=$(mktemp -d)
trap 'rm -rf "$keys"' EXIT
cd "$keys"

rsa="-algorithm RSA -pkeyopt rsa_keygen_bits:2048"
curve() { echo "-algorithm EC -pkeyopt ec_paramgen_curve:$1"; }
authority="basicConstraints=critical,CA:true"

# Only `openssl ca` can date a certificate back, which keeps the tests apart from any clock.
touch issued
cat >ca.cnf <<END
[ca]
default_ca = test
[test]
database = issued
new_certs_dir = .
rand_serial = yes
unique_subject = no
default_md = sha256
policy = names
[names]
organizationName = supplied
commonName = supplied
END

# name, key options, issuer, extensions (none make version 1), year of expiry
certificate() {
    local options=(-cert "$3.pem")
    [ "$3" != "$1" ] || options=(-selfsign)
    [ -z "${4:-}" ] || { echo "$4" >extensions && options+=(-extfile extensions); }
    openssl genpkey -quiet $2 -out "$1.key"
    openssl req -new -key "$1.key" -subj "/O=Example/CN=${1%-twin}" -out request
    openssl ca -batch -notext -config ca.cnf -in request -keyfile "$3.key" "${options[@]}" -out "$1.pem" \
        -startdate 20200101000000Z -enddate "${5:-2120}0101000000Z" 2>/dev/null
}

# Adds a signature to the text on standard input: the signer, and options of `openssl cms`.
sign() {
    local text
    text=$(cat)
    echo "$text"
    echo "/*SIGNATURE;"
    tr -d '\000-\037\177' <<<"$text" |
        openssl cms -sign -binary -nosmimecap -outform DER -signer "$1.pem" -inkey "$1.key" "${@:2}" | openssl base64
    echo "ENDSEC;*/"
}

model() {
    cat <<END
ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [ReferenceView]'),'2;1');
FILE_NAME('','2025-03-01T09:30:00',('Design team'),('Example'),'','Example - Modeller - 1.0','');
FILE_SCHEMA(('IFC4X3_ADD2'));
ENDSEC;
DATA;${1:-}
#1=IFCMATERIAL('Steel',\$,\$);
ENDSEC;
END-ISO-10303-21;
END
}
failing() { model $'\n/* blames: the model */'; }

certificate root "$rsa" root "$authority"
certificate root-twin "$rsa" root-twin "$authority"
certificate office "$(curve P-384)" root "$authority,pathlen:0"
certificate branch "$(curve P-256)" office "$authority"
certificate architect "$rsa" root
certificate engineer "$(curve P-256)" office "keyUsage=critical,digitalSignature"
certificate surveyor "$(curve P-384)" root "subjectKeyIdentifier=hash"
certificate expired "$(curve P-256)" root "" 2021
certificate server "$(curve P-256)" root "extendedKeyUsage=serverAuth"
certificate friend "$(curve P-256)" architect
certificate remote "$(curve P-256)" branch
certificate impostor "$(curve P-256)" root-twin
certificate unusual "$(curve P-521)" root
cp root.pem "$here"
cat office.pem branch.pem >offices.pem

model >"$examples/na-sig001-not-signed.ifc"
model | sign architect >"$examples/pass-sig001-rsa.ifc"
model | sign architect | sign engineer -certfile office.pem -md sha512 >"$examples/pass-sig001-two-signatures.ifc"
model | sign architect -keyopt rsa_padding_mode:pss -md sha384 >"$examples/pass-sig001-rsa-pss.ifc"
model | sign surveyor -keyid -noattr -md sha224 >"$examples/pass-sig001-p384-without-attributes.ifc"
model | sign surveyor -stream >"$examples/pass-sig001-streamed.ifc"
failing | sign architect | sed 's/Steel/Straw/' >"$examples/fail-sig001-changed.ifc"
failing | sign surveyor -noattr | sed 's/Steel/Straw/' >"$examples/fail-sig001-changed-without-attributes.ifc"
failing | sign engineer | sed '15,16d' >"$examples/fail-sig001-lines-lost.ifc"
{ failing | sign engineer && echo "/* Approved */"; } >"$examples/fail-sig001-comment-after.ifc"

model | sign engineer >"$repository/steps/src/file/signed.ifc"
model | sign architect -md sha1 >"$here/sha1.ifc"
model | sign unusual >"$here/p521.ifc"
model | sign engineer -signer surveyor.pem -inkey surveyor.key >"$here/one-message-two-signers.ifc"
model | sign expired | sign server | sign friend -certfile architect.pem | sign remote -certfile offices.pem |
    sign impostor -certfile root-twin.pem >"$here/not-vouched-for.ifc"
