<script setup lang="ts">
import { useId } from 'vue';

/** The modes as a table, of which one row is chosen. The first row of `table` is its heading. */
defineProps<{ table: readonly (readonly string[])[] }>();
const chosen = defineModel<number>({ required: true });
const group = useId();
</script>

<template>
  <table aria-label="Modes by rising cutoff">
    <thead>
      <tr>
        <th v-for="column in table[0]" :key="column" class="muted small">{{ column }}</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="([name, ...cells], index) in table.slice(1)"
        :key="index"
        :class="{ chosen: index === chosen }"
        @click="chosen = index"
      >
        <th scope="row">
          <label><input v-model="chosen" type="radio" :name="group" :value="index" />{{ name }}</label>
        </th>
        <td v-for="(cell, column) in cells" :key="column" class="figure">{{ cell }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
th,
td {
  padding: 2px 3px;
  font-weight: 400;
  text-align: right;
  white-space: nowrap;
}
th:first-child {
  text-align: left;
}
thead tr {
  border-bottom: 1px solid var(--rule);
}
tbody tr:hover,
.chosen {
  background: var(--hover);
}
label {
  display: flex;
  gap: 5px;
  align-items: center;
}
input {
  margin: 0;
}
</style>
