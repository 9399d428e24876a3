"""Tables by km that are no listing: places, speeds from km to km, and crossings."""
