//go:build linux

package textfile

import (
	"encoding/binary"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const (
	oldText = "S -> S a | b\n"
	newText = "S -> b\n"
	nobody  = 65534
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// saved makes a file that anyone can reach and write.
func saved(t *testing.T) string {
	folder := t.TempDir()
	path := filepath.Join(folder, "g.bnf")
	must(t, errors.Join(os.Chmod(filepath.Dir(folder), 0o755), os.Chmod(folder, 0o777), os.WriteFile(path, []byte(oldText), 0o600), os.Chmod(path, 0o666)))
	return path
}

func replace(t *testing.T, path string) error {
	file, err := Read(strings.NewReader(oldText), 1<<20)
	must(t, err)
	return file.Replace(path, newText)
}

func wantText(t *testing.T, path, want string) {
	t.Helper()
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("%s has %q, not %q", filepath.Base(path), got, want)
	}
}

func wantOwnerAndMode(t *testing.T, path string, owner uint32, mode os.FileMode) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if stat := info.Sys().(*syscall.Stat_t); stat.Uid != owner || stat.Gid != owner || info.Mode() != mode {
		t.Errorf("the file belongs to %d:%d and has the mode %v", stat.Uid, stat.Gid, info.Mode())
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder has %v", entries)
	}
}

// unprivileged makes permissions count for root too.
func unprivileged(t *testing.T) {
	if os.Geteuid() == 0 {
		must(t, syscall.Seteuid(nobody))
		t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
	}
}

func TestHardLinksStayLinked(t *testing.T) {
	path := saved(t)
	must(t, os.Link(path, path+".link"))
	must(t, replace(t, path))
	wantText(t, path, newText)
	wantText(t, path+".link", newText)
}

func TestTheOwnerStays(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can make a file for another user")
	}
	theirs, roots := saved(t), saved(t)
	must(t, errors.Join(os.Chown(theirs, nobody, nobody), os.Chmod(theirs, 0o640), replace(t, theirs)))
	wantText(t, theirs, newText)
	wantOwnerAndMode(t, theirs, nobody, 0o640)

	unprivileged(t)
	must(t, replace(t, roots))
	wantText(t, roots, newText)
	wantOwnerAndMode(t, roots, 0, 0o666)
}

// accessList lets nobody write and the owning group only read, though the mode then shows a group that can write.
func accessList() []byte {
	const version, owner, user, group, mask, others, noID = 2, 0x01, 0x02, 0x04, 0x10, 0x20, 1<<32 - 1
	list := binary.LittleEndian.AppendUint32(nil, version)
	for _, entry := range [][3]uint32{{owner, 6, noID}, {user, 6, nobody}, {group, 4, noID}, {mask, 6, noID}, {others, 0, noID}} {
		list = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(list, entry[1]<<16|entry[0]), entry[2])
	}
	return list
}

func TestAttributesAreNeitherLostNorInherited(t *testing.T) {
	for _, c := range []struct {
		name, on string
		value    []byte
	}{
		{"user.origin", "g.bnf", []byte("course")},
		{"system.posix_acl_access", "g.bnf", accessList()},
		{"system.posix_acl_default", ".", accessList()},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := saved(t)
			if err := syscall.Setxattr(filepath.Join(filepath.Dir(path), c.on), c.name, c.value, 0); err != nil {
				t.Skip("the temporary folder does not take this attribute: ", err)
			}
			before, err := attributesOf(path)
			must(t, errors.Join(err, replace(t, path)))
			wantText(t, path, newText)
			if after, _ := attributesOf(path); !maps.Equal(before, after) || (after[c.name] != "") != (c.on != ".") {
				t.Errorf("the attributes were %q and are %q", before, after)
			}
		})
	}
}

func TestAPlainFileIsReplacedAtomically(t *testing.T) {
	path := saved(t)
	before, err := os.Stat(path)
	must(t, errors.Join(err, replace(t, path)))
	if after, _ := os.Stat(path); os.SameFile(before, after) {
		t.Error("it was written in place")
	}
}

func TestAReadOnlyFolderIsNoObstacleButAReadOnlyFileIs(t *testing.T) {
	writable, locked := saved(t), saved(t)
	must(t, errors.Join(os.Chmod(filepath.Dir(writable), 0o555), os.Chmod(locked, 0o444)))
	t.Cleanup(func() { must(t, os.Chmod(filepath.Dir(writable), 0o755)) })
	unprivileged(t)
	must(t, replace(t, writable))
	wantText(t, writable, newText)
	if err := replace(t, locked); !errors.Is(err, os.ErrPermission) {
		t.Errorf("a read-only file gives %v", err)
	}
	wantText(t, locked, oldText)
}

func TestNothingIsWrittenInPlaceWithoutABackup(t *testing.T) {
	path := saved(t)
	must(t, os.Link(path, path+".link"))
	t.Setenv("TMPDIR", filepath.Join(filepath.Dir(path), "missing"))
	if err := replace(t, path); err == nil || !strings.Contains(err.Error(), "backup") {
		t.Errorf("got %v", err)
	}
	wantText(t, path, oldText)
}

// failing writes half of what it is given, for its first few writes.
type failing struct {
	*os.File
	failures int
}

func (f *failing) WriteAt(data []byte, offset int64) (int, error) {
	if f.failures--; f.failures < 0 {
		return f.File.WriteAt(data, offset)
	}
	written, _ := f.File.WriteAt(data[:len(data)/2], offset)
	return written, syscall.ENOSPC
}

func TestAFailedWriteLosesNothing(t *testing.T) {
	for failures := 1; failures <= 2; failures++ {
		path, backups := saved(t), t.TempDir()
		t.Setenv("TMPDIR", backups)
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		must(t, err)
		err = overwrite(&failing{file, failures}, []byte(oldText), []byte(strings.Repeat("x", 100)))
		must(t, file.Close())
		if err == nil {
			t.Fatal("the failure is not reported")
		}
		if _, backup, damaged := strings.Cut(StateAfter(err), "its old text is in "); damaged != (failures == 2) {
			t.Errorf("after %d failures, %s", failures, StateAfter(err))
		} else if damaged {
			path = backup
		}
		wantText(t, path, oldText)
	}
}
