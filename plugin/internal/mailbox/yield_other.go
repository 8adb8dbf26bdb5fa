//go:build !linux

package mailbox

// yield does nothing where Go has no call for it. The jar stops watching if that does not pay.
func yield() {}
