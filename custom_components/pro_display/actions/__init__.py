"""What the integration's actions do. `services.py` registers them.

An action goes through three stages. Its schema checks what holds for every display
(`fields`). Its target is resolved to media players (`players`), and those to displays.
Then `targets` checks the call against every display, whose own catalog gives the values
their meaning (`values`), and only then runs it on all of them at once. A display that
fails does not stop the others, and the error or the response names each failure.

Most actions are one operation of the driver, and share a handler (`operations`). The
rest have a module for each subject: `backups`, `groups`, `ids`, `inventory`,
`schedules`, `settings`, `tickers`, `voice` and `walls`. `pages` serves the media
player's own `play_media`.
"""
