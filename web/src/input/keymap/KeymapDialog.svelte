<!-- The keymap editor. Each change applies at once, and can be undone. -->
<script lang="ts">
  import { withChanges } from '@greenroom/profile/keymap';
  import type { Changes } from '@greenroom/profile/keymap';
  import { own } from '../../data/own/own.svelte.ts';
  import { bindingOf, capsOf, isOnMac } from './keymap.ts';
  import type { Action, Keymap } from './keymap.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { download } from '../../ui/download.ts';
  import Field from '../../ui/Field.svelte';
  import { bytesOf, onPick } from '../../ui/files.ts';
  import BindingRow from './BindingRow.svelte';
  import { bindableChord, needsOwnWindow } from '@greenroom/profile/chords';
  import { MAX_KEYMAP_BYTES, writeKeymap } from '@greenroom/profile/keymap-file';
  import type { LeftOut } from './foreign/binding.ts';
  import { importKeymap } from './foreign/import.ts';
  import LeftOutList from './foreign/LeftOutList.svelte';
  import { ACTION_GROUPS, nameOf } from './names.ts';
  import { presetOf, PRESETS } from '@greenroom/profile/presets';
  import { storedKeymap, storeKeymap } from './stored.ts';

  interface Props {
    /** The keymap of the host's profile. */
    central?: Changes;
    /** Says who set that keymap, where it is locked. */
    lock?: string;
    onclose: () => void;
  }

  const { central, lock, onclose }: Props = $props();

  const reach = own.user === undefined ? 'in this browser' : 'and in every browser that you sign in to';

  let search = $state('');
  let message = $state({ text: `Changes apply at once, for every host ${reach}.`, isFault: false });
  let earlier = $state.raw<Keymap[]>([]);
  let leftOut = $state.raw<readonly LeftOut[]>([]);
  /** The list of what was left out goes when its import is undone. */
  let beforeImport: Keymap | undefined;
  let picker: HTMLInputElement;
  let list: HTMLElement;

  const keymap = $derived(lock ? withChanges(central ?? {}) : storedKeymap(central));
  const layouts = $derived<Record<string, Keymap>>({
    ...(central && { Default: withChanges(central) }),
    ...PRESETS,
  });
  const preset = $derived(presetOf(keymap, layouts));
  const chordsOf = (action: Action): string[] => Object.keys(keymap).filter((chord) => keymap[chord] === action);
  const squeezed = (text: string): string => text.replaceAll(' ', '').toLowerCase();
  const isFound = ([action, name]: [Action, string]): boolean =>
    [action, name, ...chordsOf(action).map(capsOf)].some((text) => squeezed(text).includes(squeezed(search)));
  const groups = $derived(
    ACTION_GROUPS.map(({ heading, actions }) => ({ heading, actions: actions.filter(isFound) })).filter(
      ({ actions }) => actions.length > 0,
    ),
  );

  function refuse(text: string): false {
    message = { text, isFault: true };
    return false;
  }

  function apply(next: Keymap, text: string): void {
    if (storeKeymap(next, central)) message = { text, isFault: false };
    else refuse(`${text} The browser did not store it: export the keymap to keep it.`);
  }

  function change(next: Keymap, text: string): boolean {
    if (lock) return refuse(lock);
    if (!bindingOf(next, 'Leave')) return refuse(`Give "${nameOf('Leave')}" another key first.`);
    earlier = [...earlier, keymap];
    apply(next, text);
    return true;
  }

  function undo(): void {
    const last = earlier.at(-1);
    earlier = earlier.slice(0, -1);
    if (last) apply(last, 'The last change is undone.');
    if (last === beforeImport) leftOut = [];
  }

  function add(pressed: string, action: Action): boolean {
    try {
      const chord = bindableChord(pressed);
      const before = keymap[chord] && keymap[chord] !== action ? `, and no longer ${nameOf(keymap[chord])}` : '';
      const where = needsOwnWindow(chord) ? ' It works in the installed app and in full screen.' : '';
      return change({ ...keymap, [chord]: action }, `${capsOf(chord)} is now ${nameOf(action)}${before}.${where}`);
    } catch (error) {
      return refuse((error as Error).message);
    }
  }

  function remove(chord: string): void {
    const rest = Object.entries(keymap).filter(([other]) => other !== chord);
    change(Object.fromEntries(rest), `${capsOf(chord)} is no longer ${nameOf(keymap[chord])}.`);
  }

  async function importFile(file: File): Promise<void> {
    leftOut = [];
    try {
      const imported = importKeymap(await bytesOf(file, MAX_KEYMAP_BYTES), { onMac: isOnMac() });
      [leftOut, beforeImport] = [imported.leftOut ?? [], keymap];
      search = '';
      list.scrollTop = 0;
      if (imported.taken === 0) throw new Error('It has no binding that Greenroom can use.');
      const counts = imported.taken ? `: ${imported.taken} taken, ${leftOut.length} left out` : '';
      change(imported.keymap, `Imported ${file.name}${counts}.`);
    } catch (error) {
      refuse(`${file.name} was not imported. ${(error as Error).message}`);
    }
  }
</script>

<Dialog title="Keyboard" width={620} {onclose}>
  <div class="choices">
    <Field label="Find">
      <input type="search" placeholder="PA1, Ctrl, copy…" bind:value={search} />
    </Field>
    <Field label="Layout">
      <select
        disabled={lock !== undefined}
        bind:value={() => preset ?? '', (name) => change(layouts[name], `The ${name} layout is in use.`)}
      >
        {#each Object.keys(layouts) as name (name)}<option>{name}</option>{/each}
        <option value="" disabled>Your own</option>
      </select>
    </Field>
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (without its buttons, the keyboard could not scroll it) -->
  <div class="list" tabindex={lock ? 0 : -1} bind:this={list}>
    {#if leftOut.length > 0 && !search}
      <LeftOutList
        {leftOut}
        onclose={() => {
          leftOut = [];
          list.focus();
        }}
      />
    {/if}
    {#each groups as { heading, actions } (heading)}
      <h3>{heading}</h3>
      <ul>
        {#each actions as [action, name] (action)}
          <BindingRow
            {name}
            chords={chordsOf(action)}
            locked={lock !== undefined}
            onadd={(chord) => add(chord, action)}
            onremove={remove}
            onrefuse={refuse}
          />
        {/each}
      </ul>
    {:else}
      <p class="none">No key or action matches. Try a shorter word.</p>
    {/each}
  </div>
  <input bind:this={picker} type="file" hidden onchange={onPick(importFile)} />

  {#snippet actions()}
    <p class="message" class:greenroom-danger={message.isFault} role="status">{lock ?? message.text}</p>
    {#if !lock}
      <Button label="Undo" repeats unavailable={earlier.length === 0} onclick={undo} />
      <Button label="Import" kind="outlined" onclick={() => picker.click()} />
    {/if}
    <Button
      label="Export"
      kind="outlined"
      onclick={() => download('greenroom-keymap.txt', writeKeymap(keymap), 'text/plain')}
    />
    <Button label="Done" kind="primary" onclick={onclose} />
  {/snippet}
</Dialog>

<style>
  .choices {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(120px, 32%);
    gap: 12px;
  }
  .list {
    height: clamp(120px, 100dvh - 310px, 480px);
    margin: 0 -20px -20px;
    padding: 0 20px 12px;
    overflow-y: auto;
    scrollbar-width: thin;
  }
  h3 {
    margin: 16px 0 4px;
    color: var(--greenroom-muted);
    font-size: 12px;
  }
  h3:first-child {
    margin-top: 0;
  }
  p {
    color: var(--greenroom-muted);
    font-size: 12.5px;
  }
  .none {
    margin: 1em 0;
  }

  .message {
    display: flex;
    flex: 1 1 240px;
    align-items: center;
    min-height: 2.6em;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
</style>
