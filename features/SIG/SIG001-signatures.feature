@syntax
@version1
Feature: SIG001 - Digital signatures

  Each digital signature at the end of the file fits all that stands before it, and nothing but signatures follows the
  first. A file need not be signed, and a signer need not be known: the report names each one, and says whether a
  certificate given with --trust vouches for it.

  Why: A signature that does not fit shows that this is not the file which the signer sent.

  Fix: Ask the sender for the signed file again. Whoever changes a signed file, even by a comment or a space, must take
  the old signatures out and sign it anew.

  Scenario: The signatures are valid
    Given the file is signed
    Then every signature must be valid
