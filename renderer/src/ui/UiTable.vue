<script setup lang="ts">
import { withMinus } from './numbers';

/** A table of figures. The first cell of each row names it. */
defineProps<{
  label: string;
  columns: readonly string[];
  rows: readonly (readonly string[])[];
  /** The columns that hold words, and may wrap. */
  words?: readonly number[];
}>();
</script>

<template>
  <div class="scroller" tabindex="0" role="group" :aria-label="label">
    <table>
      <thead>
        <tr>
          <component :is="column ? 'th' : 'td'" v-for="(column, index) in columns" :key="index" class="muted small">
            {{ column }}
          </component>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, ...cells], row) in rows" :key="row">
          <th scope="row">{{ name }}</th>
          <td v-for="(cell, index) in cells" :key="index" :class="words?.includes(index + 1) ? 'words' : 'figure'">
            {{ withMinus(cell) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}
th,
td {
  padding: 2px 0 2px 10px;
  font-weight: 400;
  text-align: right;
  white-space: nowrap;
}
tr > :first-child {
  padding-left: 0;
  text-align: left;
}
td.words {
  white-space: normal;
}
thead tr {
  border-bottom: 1px solid var(--rule);
}
tbody td {
  font-weight: 500;
}
</style>
