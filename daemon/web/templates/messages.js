{# What the scripts say, in the terminal's language. A script puts its value in place of {}. #}
export default {{ {
  "stale": tr("This page is out of date. {cause} It keeps trying.", cause="{}"),
  "status": tr("The server answered {status}.", status="{}"),
  "silent": tr("The server is not answering."),
  "signedOut": tr("You are signed out."),
  "signIn": tr("Sign in in a new tab, then come back and try again."),
  "maybeStored": tr("Look under Calls, Latest edits, to see whether this was stored."),
  "tooLarge": tr("That is too large: a file may have up to 2 MB."),
  "discard": tr("Discard what you have typed in the open form?"),
  "later": tr("Try again in a while."),
  "copied": tr("The text is copied."),
  "marked": tr("The text is marked, for you to copy."),
  "carried": tr("{move}. Enter previews it.", move="{}"),
  "metres": tr("{metres} m", metres="{}"),
  "close": tr("Close"),
  "now": tr("now"),
}|tojson }};
